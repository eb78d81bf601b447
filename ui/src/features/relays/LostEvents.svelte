<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { serverName } from "../../components/words";
  import { commands, type Losses } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { missingInWords, stateInWords } from "./losses";

  const [checking, sending] = [new Attempt(), new Attempt()];
  let relays: Losses[] = $state.raw([]);

  onChange(["outbox", "relays"], async () => (relays = await commands.relayLosses()), 500);

  const check = (): Promise<void> => checking.run(async () => (relays = await commands.checkLosses()));
  const putBack = (url: string, withRefused: boolean): Promise<void> =>
    sending.run(() => commands.republish(url, withRefused));
</script>

<section class="stack" aria-label="Your posts on your relays">
  <div class="row">
    <h2 class="grow">Your posts on your relays</h2>
    {#if relays.some((losses) => losses.queued > 0)}
      <button class="button quiet" onclick={() => sending.run(commands.stopRepublishing)}>Stop sending</button>
    {/if}
    <button class="button quiet" disabled={checking.busy} onclick={check}>
      {checking.busy ? "Checking…" : "Check now"}
    </button>
  </div>
  <p class="muted small">
    Matinee keeps all that you publish, and can send a relay what it lacks. Chat, private messages and what you have
    deleted are never sent.
  </p>
  <ul>
    {#each relays as losses (losses.relay)}
      <li class="row">
        <span class="name one-line">{serverName(losses.relay)}</span>
        <span class="state grow muted small">{stateInWords(losses)}</span>
        {#if missingInWords(losses.missing)}
          <button class="button" onclick={() => putBack(losses.relay, false)}>Put back</button>
        {:else if losses.refused.length > 0 && losses.queued === 0}
          <button class="button quiet" onclick={() => putBack(losses.relay, true)}>Try the refused again</button>
        {/if}
      </li>
    {/each}
  </ul>
  <Notice text={(checking.failure ?? sending.failure)?.message} />
</section>

<style>
  section {
    gap: 8px;
    margin-top: 22px;
  }

  li {
    min-height: 40px;
    padding: 4px 0;
    border-bottom: 1px solid var(--line);
  }

  .name {
    flex: 0 0 28%;
  }

  .state {
    overflow-wrap: anywhere;
  }
</style>

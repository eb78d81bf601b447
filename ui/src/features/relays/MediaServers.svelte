<script lang="ts">
  import { X } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { serverName } from "../../components/words";
  import { commands, type Health } from "../../ipc";
  import Status from "./Status.svelte";

  const changing = new Attempt();
  let servers: string[] = $state.raw([]);
  let healths: Health[] = $state.raw([]);
  let typed = $state("");

  async function check(): Promise<void> {
    [servers, healths] = [(await commands.mediaServers()).inUse, []];
    healths = await commands.mediaHealth();
  }
  check();

  async function set(url: string, used: boolean): Promise<void> {
    await changing.run(() => commands.setMediaServer(url, used));
    if (changing.failure) return;
    typed = "";
    await check();
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    set(typed, true);
  }
</script>

<section class="stack" aria-label="Your media servers">
  <div class="row">
    <h2 class="grow">Your media servers</h2>
    <button class="button quiet" onclick={check}>Check again</button>
  </div>
  <p class="muted small">
    Each picture is copied to all of them. A change here is published, so that other apps find your pictures.
  </p>
  <ul>
    {#each servers as url (url)}
      <li class="row">
        <span class="grow one-line">{serverName(url)}</span>
        <Status health={healths.find((health) => health.url === url)} />
        <button class="button icon" aria-label="Drop {serverName(url)}" onclick={() => set(url, false)}>
          <X size={15} />
        </button>
      </li>
    {/each}
  </ul>
  <form class="row" {onsubmit}>
    <input
      class="input"
      aria-label="Another media server"
      placeholder="https://media.example"
      spellcheck="false"
      bind:value={typed}
    />
    <button class="button" disabled={!typed.trim()}>Add it</button>
  </form>
  <Notice text={changing.failure?.message} />
</section>

<style>
  section {
    gap: 8px;
    margin-top: 22px;
  }

  li {
    min-height: 40px;
    border-bottom: 1px solid var(--line);
  }
</style>

<script lang="ts">
  import Segments from "../../components/Segments.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import { serverName } from "../../components/words";
  import { commands, type Preferences } from "../../ipc";
  import { changePreferences } from "./preferences";

  const UNDO: [string, string][] = [
    ["0", "Off"],
    ["5", "5 s"],
    ["10", "10 s"],
    ["20", "20 s"],
  ];
  let preferences: Preferences | null = $state.raw(null);
  let signIns: [string, boolean][] = $state.raw([]);

  async function read(): Promise<void> {
    [preferences, signIns] = await Promise.all([commands.preferences(), commands.signIns()]);
  }
  read();
</script>

{#if preferences}
  <section class="stack">
    <h2>Sending</h2>
    <div class="undo row">
      <Segments
        label="Time to undo"
        choices={UNDO}
        chosen={String(preferences.undoSeconds)}
        onchange={(seconds) => changePreferences({ undoSeconds: Number(seconds) }).then(read)}
      />
      <p class="muted small">Time to undo. Nothing leaves this computer until it is over.</p>
    </div>
    <Toggle
      label="Use other people’s relays"
      hint="People are read where they post, and your replies go where they read. Those relays see your address."
      checked={preferences.useOthersRelays ?? true}
      onchange={(useOthersRelays) => changePreferences({ useOthersRelays }).then(read)}
    />
    <Toggle
      label="Notifications"
      hint="For answers, a post that is stuck, and a signer that waits, while Matinee is not in front."
      checked={preferences.notifications ?? true}
      onchange={(notifications) => changePreferences({ notifications }).then(read)}
    />
    {#if signIns.length > 0}
      <ul aria-label="Relays that have asked who you are">
        {#each signIns as [url, isAllowed] (url)}
          <li class="row">
            <span class="grow one-line">
              {serverName(url)} <span class="muted">{isAllowed ? "may" : "may not"} know who you are</span>
            </span>
            <button class="button quiet" onclick={() => commands.allowSignIn(url, null).then(read)}>Ask again</button>
          </li>
        {/each}
      </ul>
    {/if}
  </section>
{/if}

<style>
  .undo {
    gap: 14px;
  }
</style>

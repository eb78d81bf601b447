<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import { nowByMinute } from "../../components/clock";
  import Confirm from "../../components/Confirm.svelte";
  import Notice from "../../components/Notice.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import { commands, type SyncStatus } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import TurnOffDialog from "./TurnOffDialog.svelte";
  import TurnOnDialog from "./TurnOnDialog.svelte";
  import { isLong, stateInWords } from "./words";

  const workspace = useWorkspace();
  const syncing = new Attempt();
  const deleting = new Attempt();
  let status = $state.raw<SyncStatus | null>(null);
  let waiting = $state(0);
  let asking: "on" | "off" | "delete" | null = $state(null);
  // A round's own failure is among the problems already.
  const problems = $derived(status?.problems.length ? status.problems : [syncing.failure?.message]);

  onChange(
    ["outbox", "library"],
    async () => {
      status = await commands.syncStatus();
      if (!status.progress) waiting = await commands.changesWaitingForSync();
    },
    300,
  );

  function deleteCopy(): void {
    deleting.run(async () => {
      await commands.deleteSyncedCopy();
      toasts.say("The copy on your relays is deleted.");
    });
  }

  function syncNow(): void {
    if (!status?.progress) syncing.run(commands.syncNow);
  }
  const onclose = (): null => (asking = null);
</script>

{#if status}
  <section class="stack" aria-label="Sync">
    <h2>Sync</h2>
    {#if workspace.account.keyHome === "nowhere"}
      <p class="muted">To have one library on all your computers, sign in with this account’s key or signer.</p>
    {:else}
      <Toggle
        label="Keep my library on all my computers"
        hint="Your relays carry it, encrypted. They see only its size, and when it changes."
        checked={status.isOn}
        onchange={(isOn) => (asking = isOn ? "on" : "off")}
      />
      {#if status.isOn}
        <div class="state row">
          <p class="muted" role="status">{stateInWords(status, waiting, nowByMinute())}</p>
          {#if isLong(status.progress)}
            <progress class="grow" aria-label="Synced so far" value={status.progress.done} max={status.progress.total}
            ></progress>
          {/if}
          <button class="button" onclick={syncNow}>Sync now</button>
        </div>
        {#each problems as text, place (place)}<Notice {text} />{/each}
      {:else if status.hasCopy || deleting.busy}
        <div class="state row">
          <p class="muted" role="status">
            {deleting.busy ? "Deleting the copy…" : "Your relays hold an encrypted copy of your library."}
          </p>
          <button class="button" disabled={deleting.busy} onclick={() => (asking = "delete")}>Delete the copy…</button>
        </div>
        <Notice text={deleting.failure?.message} />
      {/if}
    {/if}
  </section>
{/if}
{#if asking === "on"}
  <TurnOnDialog title="Sync your library?" action="Turn on sync" {onclose} />
{:else if asking === "off"}
  <TurnOffDialog ondelete={deleteCopy} {onclose} />
{:else if asking === "delete"}
  <Confirm
    title="Delete the copy on your relays?"
    text="Each computer keeps the library that it has, and stops syncing. What no computer has is gone for good."
    action="Delete"
    onconfirm={deleteCopy}
    {onclose}
  />
{/if}

<style>
  .state {
    justify-content: space-between;
    gap: 14px;
    padding-inline-start: 42px;
  }

  button {
    flex: none;
  }
</style>

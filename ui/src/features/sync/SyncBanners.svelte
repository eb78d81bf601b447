<script lang="ts">
  import { CloudDownload, CloudOff, RefreshCw } from "@lucide/svelte";

  import Banner from "../../components/Banner.svelte";
  import { oneAtATime } from "../../components/one-at-a-time";
  import { commands, type SyncStatus } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import KeptBothBanner from "./KeptBothBanner.svelte";
  import TurnOnDialog from "./TurnOnDialog.svelte";
  import { isLong, stageInWords } from "./words";

  const workspace = useWorkspace();
  let status = $state.raw<SyncStatus | null>(null);
  let isAsking = $state(false);
  /** The problems that the user has seen. They stay in Settings. */
  let dismissed = $state("");
  // One relay's trouble is worth no banner while another serves.
  const trouble = $derived(status?.needsAttention ? status.problems.join(" ") : "");

  const read = oneAtATime(async () => (status = await commands.syncStatus()), 300);
  $effect(() => {
    workspace.changes.track(["outbox"]);
    read();
  });

  function showSettings(): void {
    dismissed = trouble;
    workspace.show({ screen: "settings" });
  }
</script>

{#if status?.isOffered}
  <Banner icon={CloudDownload} title="Your library is on your relays." text="Another computer syncs it.">
    <button class="link" onclick={() => (isAsking = true)}>Bring my library</button>
    <button class="link" onclick={() => commands.dismissSyncNotice()}>Not now</button>
  </Banner>
{:else if status?.wasDeletedElsewhere}
  <Banner
    icon={CloudOff}
    title="Sync is off."
    text="Another computer deleted the copy on your relays. Your library here is whole."
  >
    <button class="link" onclick={() => commands.dismissSyncNotice()}>Dismiss</button>
  </Banner>
{:else if status && isLong(status.progress) && status.progress.stage === "receiving"}
  <Banner icon={RefreshCw} title={stageInWords(status.progress)} text="">
    <progress aria-label="Brought so far" value={status.progress.done} max={status.progress.total}></progress>
  </Banner>
{:else if status && trouble && trouble !== dismissed}
  <Banner
    icon={CloudOff}
    title={status.isPaused ? "Sync is paused." : "Your library is not fully synced."}
    text={status.problems.at(-1) ?? ""}
  >
    <button class="link" onclick={showSettings}>Open Settings</button>
    <button class="link" onclick={() => (dismissed = trouble)}>Dismiss</button>
  </Banner>
{/if}
<KeptBothBanner />
{#if isAsking}
  <TurnOnDialog title="Bring your library, and keep it in sync?" action="Bring it" onclose={() => (isAsking = false)} />
{/if}

<style>
  progress {
    width: 160px;
  }
</style>

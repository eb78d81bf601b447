<script lang="ts">
  import { untrack } from "svelte";

  import { isInDialog, isShortcut } from "../../components/shortcuts";
  import { commands, events, listen, type Account, type Mode } from "../../ipc";
  import Composer from "../compose/Composer.svelte";
  import Drafts from "../drafts/Drafts.svelte";
  import Home from "../home/Home.svelte";
  import Outbox from "../outbox/Outbox.svelte";
  import Settings from "../settings/Settings.svelte";
  import Uploads from "../uploads/Uploads.svelte";
  import DropOverlay from "./DropOverlay.svelte";
  import GoTo from "./GoTo.svelte";
  import PracticeBanner from "./PracticeBanner.svelte";
  import Sidebar from "./Sidebar.svelte";
  import { provideWorkspace, Workspace } from "./workspace.svelte";

  let { account, mode }: { account: Account; mode: Mode } = $props();
  const SCREENS = { home: Home, uploads: Uploads, drafts: Drafts, outbox: Outbox, settings: Settings };
  const workspace = provideWorkspace(untrack(() => new Workspace(account, mode)));
  const Current = $derived(SCREENS[workspace.screen]);
  let goingTo = $state(false);

  $effect(() => listen(events.changed, (changes) => workspace.notice(changes)));
  $effect(() => listen(events.arrived, (arrived) => workspace.receive(arrived)));
  $effect(() => listen(events.dragging, (isOver) => (isOver ? workspace.expectDrop() : workspace.forgetDrop())));
  $effect(() => void untrack(() => workspace.load()));

  function onkeydown(event: KeyboardEvent): void {
    if (isInDialog(event)) return;
    if (isShortcut(event, "n")) workspace.compose("post");
    else if (isShortcut(event, "k")) goingTo = true;
    else return;
    event.preventDefault();
  }

  function onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain");
    // A link that is pasted into any other field, such as a film's, is that field's own.
    const isForPost = !(
      event.target instanceof Element && event.target.matches("input, textarea:not([data-post-text])")
    );
    if (!text) commands.pastePicture();
    else if (isForPost) commands.pasteLinks(text);
  }
</script>

<svelte:window {onkeydown} {onpaste} ononline={() => commands.retry(null)} />

<div class="shell">
  <Sidebar />
  <div class="stage">
    {#if mode === "practice"}<PracticeBanner />{/if}
    <main>
      {#if workspace.draft}
        {#key workspace.draft}<Composer draft={workspace.draft} />{/key}
      {:else}
        <Current />
      {/if}
    </main>
  </div>
</div>
{#if goingTo}<GoTo onclose={() => (goingTo = false)} />{/if}
<DropOverlay />

<style>
  .shell {
    display: flex;
    height: 100%;
  }

  .stage {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }

  main {
    flex: 1;
    min-height: 0;
  }
</style>

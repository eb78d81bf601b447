<script lang="ts">
  import { untrack } from "svelte";

  import { oneAtATime } from "../../components/one-at-a-time";
  import { isInDialog, isShortcut, isTyping } from "../../components/shortcuts";
  import { commands, events, listen, type Account, type MenuChoice, type Mode } from "../../ipc";
  import { Importing } from "../import/importing.svelte";
  import Banners from "./Banners.svelte";
  import { handleMenuChoice, connectToDesktop, openPendingLinks } from "./desktop.svelte";
  import DropOverlay from "./DropOverlay.svelte";
  import { later } from "./later.svelte";
  import Layer from "./Layer.svelte";
  import Sidebar from "./Sidebar.svelte";
  import { provideWorkspace, Workspace } from "./workspace.svelte";

  let { account, mode }: { account: Account; mode: Mode } = $props();
  const workspace = provideWorkspace(untrack(() => new Workspace(account, mode)));
  const readCatalogues = oneAtATime(() => workspace.catalogues.read(), 500);
  const MOUSE_BACK = 3;
  /** By then Home is painted, and nobody has yet asked for more. */
  const LATER_MILLISECONDS = 600;
  /** The menu's own, for systems whose webview keeps key presses from it. */
  const SHORTCUTS: [string, MenuChoice][] = [
    ["n", "new_post"],
    ["o", "add_pictures"],
    ["k", "go_to"],
    ["f", "search"],
  ];

  $effect(() => listen(events.changed, (changes) => workspace.applyChanges(changes)));
  $effect(() => listen(events.arrived, (arrived) => workspace.receive(arrived)));
  $effect(() =>
    listen(events.dragging, (held) => (held === "pictures" ? workspace.expectDrop() : workspace.forgetDrop())),
  );
  $effect(() => listen(events.exportArrived, (arrived) => workspace.beginImport(arrived)));
  $effect(() => void untrack(() => workspace.load().then(() => openPendingLinks(workspace))));
  // The command line can change them too.
  $effect(() => {
    workspace.changes.track(["library"]);
    readCatalogues();
  });
  void Importing.reopen(workspace);
  connectToDesktop(workspace);
  setTimeout(() => later.load(), LATER_MILLISECONDS);

  function onkeydown(event: KeyboardEvent): void {
    if (isInDialog(event)) return;
    const choice = SHORTCUTS.find(([key]) => isShortcut(event, key))?.[1];
    if (choice) handleMenuChoice(workspace, choice);
    else if (isShortcut(event, "z") && workspace.undoable && !workspace.draft && !isTyping(event))
      workspace.takeBack(workspace.undoable);
    else if (isBack(event) && !workspace.draft) workspace.back();
    else return;
    event.preventDefault();
  }

  function isBack(event: KeyboardEvent): boolean {
    return (
      !event.defaultPrevented &&
      !isTyping(event) &&
      (event.key === "Escape" || (event.altKey && event.key === "ArrowLeft"))
    );
  }

  async function onpaste(event: ClipboardEvent): Promise<void> {
    const text = event.clipboardData?.getData("text/plain");
    // A link that is pasted into any other field, such as a film's, is that field's own.
    const isForPost = !(
      event.target instanceof Element && event.target.matches("input, textarea:not([data-post-text])")
    );
    const isBrowsing = !isTyping(event) && !workspace.draft && !workspace.dialog;
    if (!text) await commands.pastePicture();
    else if (isBrowsing && (await workspace.visitLinkedWork(text))) return;
    else if (isForPost) await commands.pasteLinks(text);
  }
</script>

<svelte:window
  {onkeydown}
  {onpaste}
  onmouseup={({ button }) => button === MOUSE_BACK && !workspace.draft && workspace.back()}
  ononline={() => commands.resumeSending()}
/>

<div class="shell">
  <Sidebar />
  <div class="stage">
    <Banners />
    <main>
      {#each workspace.trail as route (route)}<Layer {route} />{/each}
      {#if workspace.draft && later.parts}
        {#key workspace.draft}<later.parts.Composer draft={workspace.draft} />{/key}
      {/if}
    </main>
  </div>
</div>
{#if workspace.dialog && later.parts}<later.parts.Dialogs />{/if}
<DropOverlay />

<style>
  .shell {
    display: flex;
    height: 100%;
  }

  /* In a low window the sidebar scrolls, and WebKitGTK would draw its scroll bar over a dialog. */
  :global(body:has(> .dialog)) .shell > :global(nav) {
    overflow: hidden;
  }

  .stage {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }

  main {
    position: relative;
    flex: 1;
    min-height: 0;
  }
</style>

<script lang="ts">
  import { onDestroy, untrack } from "svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import { commands } from "../../ipc";
  import type { OwnWork } from "./own-work.svelte";

  let { own, onclose }: { own: OwnWork; onclose: () => void } = $props();
  const before = untrack(() => own.saved?.note ?? "");
  const work = untrack(() => own.work);
  let note = $state(before);
  let isClosed = false;

  function close(): void {
    isClosed = true;
    onclose();
  }

  // A dropped export, or a link from the desktop, leaves the page without asking.
  onDestroy(() => {
    if (!isClosed && note !== before) void commands.setNote(work, note);
  });
</script>

<FormDialog
  title="Your private note"
  action="Save"
  isRoomy
  hasUnsavedWords={note !== before}
  onsubmit={() => commands.setNote(work, note)}
  onclose={close}
>
  <textarea class="input" aria-label="Note" rows="6" spellcheck="true" dir="auto" bind:value={note}></textarea>
  <p class="muted small">A note is never published.</p>
</FormDialog>

<script lang="ts">
  import { untrack } from "svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import { commands } from "../../ipc";
  import type { OwnWork } from "./own-work.svelte";

  let { own, onclose }: { own: OwnWork; onclose: () => void } = $props();
  const before = untrack(() => own.saved?.note ?? "");
  let note = $state(before);
</script>

<FormDialog
  title="Your private note"
  action="Save"
  isRoomy
  hasUnsavedWords={note !== before}
  onsubmit={() => commands.setNote(own.work, note)}
  {onclose}
>
  <textarea class="input" aria-label="Note" rows="6" dir="auto" bind:value={note}></textarea>
  <p class="muted small">A note is never published.</p>
</FormDialog>

<script lang="ts">
  import { untrack } from "svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import { commands, type ListItem } from "../../ipc";
  import { titleOf } from "../works/names";
  import { noteTyping } from "./typing";
  import { tellOfKeptWords } from "./words";

  let props: { listId: string; item: ListItem; onclose: () => void } = $props();
  const { listId, item } = untrack(() => ({ ...props }));
  const typing = noteTyping(listId);
  let note = $state(typing.read()?.note ?? item.note);

  $effect(() => typing.keep(note === item.note ? null : { item, note }));

  function close(): void {
    typing.keep(null);
    props.onclose();
  }
</script>

<FormDialog
  title="Note on {titleOf(item.work)}"
  action="Save"
  isRoomy
  hasUnsavedWords={note !== item.note}
  onsubmit={() => commands.setListNote(listId, item, note).then(tellOfKeptWords)}
  onclose={close}
>
  <textarea
    class="input"
    spellcheck="true"
    aria-label="Note"
    placeholder="Why is it on this list?"
    rows="6"
    dir="auto"
    bind:value={note}></textarea>
  <p class="muted small">Notes are part of the list, and go out with it if you publish it.</p>
</FormDialog>

<style>
  textarea {
    flex: none;
    font: 15.5px / 1.5 var(--serif);
  }
</style>

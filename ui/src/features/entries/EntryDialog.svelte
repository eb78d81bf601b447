<!-- Logs a new entry, or edits one. -->
<script lang="ts">
  import { onDestroy, untrack } from "svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import StarPicker from "../../components/StarPicker.svelte";
  import { today } from "../../components/words";
  import { commands, type EntryForm, type LibraryEntry } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "../works/media";
  import { keyOf } from "../works/names";
  import WritingField from "../writing/WritingField.svelte";
  import { formOf, newForm, withTags } from "./entries";
  import type { OwnWork } from "./own-work.svelte";
  import TagField from "./TagField.svelte";

  let props: { own: OwnWork; entry: LibraryEntry | null; onclose: () => void } = $props();
  const { own, entry } = untrack(() => ({ ...props }));
  const { statusNames, againName } = MEDIA[own.work.medium];
  const { unsavedEntries } = useWorkspace();
  const key = entry?.id ?? keyOf(own.work);
  const before = entry ? formOf(entry) : newForm(own.saved);
  const first = unsavedEntries[key] ?? before;
  let form = $state({ ...first });
  let hasDay = $state(first.day !== null);
  let day = $state(first.day ?? today());
  let typedTag = $state("");
  let isClosed = false;
  const filled: EntryForm = $derived({ ...form, day: hasDay && day ? day : null, tags: withTags(form.tags, typedTag) });
  const hasUnsavedWords = $derived(filled.text !== before.text || filled.tags.join() !== before.tags.join());

  function save(): Promise<unknown> {
    return entry ? commands.editEntry(own.work, entry.id, filled) : commands.logEntry(own.work, filled);
  }

  function close(): void {
    isClosed = true;
    props.onclose();
  }

  // A dropped export, or a link from the desktop, leaves the page without asking.
  onDestroy(() => (unsavedEntries[key] = !isClosed && hasUnsavedWords ? $state.snapshot(filled) : undefined));
</script>

<FormDialog
  title={entry ? "Edit this entry" : "Log an entry"}
  action="Save"
  isForLongText
  {hasUnsavedWords}
  onsubmit={save}
  onclose={close}
>
  <div class="when row wrap">
    <label class="row"><input type="checkbox" bind:checked={hasDay} /> {statusNames.done} on</label>
    {#if hasDay}
      <input class="input" type="date" aria-label="Day" max={today()} bind:value={day} />
    {:else}
      <span class="muted">no known day</span>
    {/if}
    <span class="grow"></span>
    <label class="row"><input type="checkbox" bind:checked={form.isRewatch} /> {againName}</label>
  </div>
  <div class="words">
    <WritingField aria-label="Your words" placeholder="What did you make of it?" bind:value={form.text} />
  </div>
  <div class="row wrap">
    <StarPicker size={28} bind:halfStars={form.halfStars} />
    {#if form.halfStars > 0}
      <button type="button" class="link small" onclick={() => (form.halfStars = 0)}>No stars</button>
    {/if}
    <span class="grow"></span>
    <label class="row"><input type="checkbox" bind:checked={form.isSpoiler} /> Has spoilers</label>
  </div>
  <TagField medium={own.work.medium} bind:tags={form.tags} bind:typed={typedTag} />
  <p class="muted small">
    {entry?.isPublic
      ? "Your published review stays as it is until you publish the changes."
      : "Saving publishes nothing. The entry stays private."}
  </p>
</FormDialog>

<style>
  .when {
    min-height: 36px;
  }

  [type="date"] {
    width: auto;
  }

  .words {
    /* What the dialog's other rows leave of the window. */
    --most: max(140px, 90vh - 320px);
    --least: min(280px, var(--most));
    --font: 15.5px / 1.55 var(--serif);
    --corner: var(--radius);
  }
</style>

<!-- All that the user has logged and written of a work, newest first. -->
<script lang="ts">
  import Confirm from "../../components/Confirm.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { commands, type LibraryEntry } from "../../ipc";
  import EntryDialog from "./EntryDialog.svelte";
  import EntryRow from "./EntryRow.svelte";
  import type { OwnWork } from "./own-work.svelte";
  import PublishDialog from "./PublishDialog.svelte";

  type Dialog = { type: "edit" | "delete"; entry: LibraryEntry } | { type: "publish"; entry: LibraryEntry | null };

  let { own }: { own: OwnWork } = $props();
  let dialog: Dialog | null = $state.raw(null);
  const onclose = (): null => (dialog = null);

  function askToDelete(entry: LibraryEntry): void {
    if (entry.isPublic) toasts.warn("This entry is your published review. Delete the review first, from its menu.");
    else dialog = { type: "delete", entry };
  }
</script>

{#if own.saved}
  {@const saved = own.saved}
  {@const isRatingNext = !saved.entries.some((entry) => entry.isNextToPublish)}
  {#if saved.entries.length > 0}
    <section>
      <h2 class="overline">Your entries</h2>
      <ul aria-label="Your entries">
        {#each saved.entries.toReversed() as entry (entry.id)}
          <EntryRow
            {entry}
            {saved}
            onedit={() => (dialog = { type: "edit", entry })}
            ondelete={() => askToDelete(entry)}
            onpublish={() => (dialog = { type: "publish", entry })}
          />
        {/each}
      </ul>
    </section>
  {/if}
  {#if isRatingNext && saved.standing === "queued"}
    <p class="muted small">Your rating is waiting its turn to be published.</p>
  {:else if isRatingNext && saved.standing === "private"}
    <p class="muted small">
      Your rating is private.
      <button class="link" onclick={() => (dialog = { type: "publish", entry: null })}>Publish it</button>
    </p>
  {/if}
  {#if saved.note}
    <h2 class="overline">Your private note</h2>
    <p class="written" dir="auto">{saved.note}</p>
  {/if}
  {#if dialog?.type === "publish"}<PublishDialog {saved} entry={dialog.entry} {onclose} />{/if}
{/if}
{#if dialog?.type === "edit"}
  <EntryDialog {own} entry={dialog.entry} {onclose} />
{:else if dialog?.type === "delete"}
  {@const { id } = dialog.entry}
  <Confirm
    title="Delete this entry?"
    text="Its day, stars, words and tags are removed from your library."
    action="Delete"
    onconfirm={() => commands.deleteEntry(own.work, id)}
    {onclose}
  />
{/if}

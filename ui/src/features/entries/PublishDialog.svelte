<!-- Shows what would become public, and queues it. -->
<script lang="ts">
  import FormDialog from "../../components/FormDialog.svelte";
  import Stars from "../../components/Stars.svelte";
  import { dayInWords } from "../../components/words";
  import { commands, type Failure, type LibraryEntry, type LibraryWork } from "../../ipc";
  import { WHY_LEFT_PRIVATE } from "../library/words";
  import WithNames from "../writing/WithNames.svelte";

  /** Without an entry, the rating goes out alone. */
  let { saved, entry, onclose }: { saved: LibraryWork; entry: LibraryEntry | null; onclose: () => void } = $props();
  const halfStars = $derived(entry?.halfStars || saved.halfStars);

  async function publish(): Promise<void> {
    if (entry) await commands.publishEntry(saved.work, entry.id);
    else if ((await commands.publishWorks([saved.id])) === 0)
      throw { code: "invalid_input", message: WHY_LEFT_PRIVATE } satisfies Failure;
  }
</script>

<FormDialog
  title={entry ? "Publish this entry?" : "Publish your rating?"}
  action="Publish"
  onsubmit={publish}
  {onclose}
>
  <div class="preview panel stack">
    <div class="row">
      {#if halfStars > 0}<Stars {halfStars} size={16} />{/if}
      {#if entry?.writtenOn}<span class="muted small">Written {dayInWords(entry.writtenOn)}</span>{/if}
      {#if entry?.isSpoiler}<span class="muted small">Has spoilers</span>{/if}
    </div>
    {#if entry?.text}<p class="written" dir="auto"><WithNames text={entry.text} /></p>{/if}
  </div>
  <p class="muted">
    {entry
      ? "The stars, the words and the day you wrote them become public."
      : "The stars and the day you gave them become public."}
    The day you watched it and your tags never do.
  </p>
  {#if saved.isPublished}<p>This replaces the review that you have published.</p>{/if}
</FormDialog>

<style>
  .preview {
    gap: 6px;
    background: var(--page);
  }

  .written {
    display: -webkit-box;
    overflow: hidden;
    font: 15px / 1.5 var(--serif);
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 6;
    line-clamp: 6;
  }
</style>

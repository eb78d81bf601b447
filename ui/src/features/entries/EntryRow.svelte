<script lang="ts">
  import { Globe, Hourglass, PencilLine, Repeat2, Trash2 } from "@lucide/svelte";

  import Stars from "../../components/Stars.svelte";
  import { dayInWords } from "../../components/words";
  import type { LibraryEntry, LibraryWork } from "../../ipc";
  import { MEDIA } from "../works/media";
  import Tags from "../works/Tags.svelte";
  import WithNames from "../writing/WithNames.svelte";
  import { canPublish, standingOf } from "./entries";

  interface Props {
    entry: LibraryEntry;
    saved: LibraryWork;
    onedit: () => void;
    ondelete: () => void;
    onpublish: () => void;
  }
  let { entry, saved, onedit, ondelete, onpublish }: Props = $props();
  const BADGES = {
    public: { icon: Globe, name: "Your public review" },
    changed: { icon: Globe, name: "Changed since you published it" },
    queued: { icon: Hourglass, name: "Waiting its turn to be published" },
  };
  const { statusNames, againName } = $derived(MEDIA[saved.work.medium]);
  const standing = $derived(standingOf(entry, saved));
  const heading = $derived.by(() => {
    if (entry.day) return `${entry.isRewatch ? againName : statusNames.done} ${dayInWords(entry.day)}`;
    const undated = entry.text && entry.writtenOn ? `Written ${dayInWords(entry.writtenOn)}` : "No known day";
    return entry.isRewatch ? `${againName} · ${undated}` : undated;
  });
</script>

<li class="stack">
  <div class="row">
    {#if entry.isRewatch}<Repeat2 size={15} color="var(--muted)" />{/if}
    <strong>{heading}</strong>
    {#if entry.halfStars > 0}<Stars halfStars={entry.halfStars} size={15} />{/if}
    {#if entry.isSpoiler}<span class="muted small">Has spoilers</span>{/if}
    <span class="grow"></span>
    <button class="button icon" aria-label="Edit this entry" title="Edit" onclick={onedit}>
      <PencilLine size={15} />
    </button>
    <button class="button icon" aria-label="Delete this entry" title="Delete" onclick={ondelete}>
      <Trash2 size={15} />
    </button>
  </div>
  {#if entry.text}<p class="written" dir="auto"><WithNames text={entry.text} /></p>{/if}
  <div class="foot row wrap small">
    <Tags tags={entry.tags} />
    {#if standing !== "private"}
      {@const { icon: Icon, name } = BADGES[standing]}
      <span class="badge chip"><Icon size={13} /> {name}</span>
    {/if}
    {#if canPublish(entry, saved)}
      <button class="link" onclick={onpublish}>
        {#if standing === "private"}Publish this entry{:else if standing === "changed"}Publish the changes{:else}Publish
          it again{/if}
      </button>
    {/if}
  </div>
</li>

<style>
  li {
    gap: 4px;
    padding: 8px 0 12px;
  }

  li:not(:last-child) {
    border-bottom: 1px solid var(--line);
  }

  strong {
    font-weight: 560;
  }

  p {
    max-width: 70ch;
    font: 15.5px / 1.55 var(--serif);
  }

  .foot:has(> :global(*)) {
    margin-top: 4px;
  }

  .badge {
    background: var(--accent-wash);
    color: var(--accent-text);
  }

  .link {
    margin-left: auto;
  }
</style>

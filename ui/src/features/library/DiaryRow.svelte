<script lang="ts">
  import { AlignLeft, Repeat2 } from "@lucide/svelte";
  import type { SvelteSet } from "svelte/reactivity";

  import Stars from "../../components/Stars.svelte";
  import { count, dayInWords } from "../../components/words";
  import type { LibraryWork } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import Liked from "../works/Liked.svelte";
  import { MEDIA } from "../works/media";
  import WorkPoster from "../works/WorkPoster.svelte";

  let { own, ticked }: { own: LibraryWork; ticked: SvelteSet<string> | null } = $props();
  const STANDINGS = { private: "Private", queued: "Queued", published: "Published" };
  const workspace = useWorkspace();
  const { statusNames, againName } = $derived(MEDIA[own.work.medium]);
  const name = $derived(workspace.posters.titleOf(own.work) || own.name);
  const detail = $derived(
    [
      own.status && own.status !== "done" && statusNames[own.status],
      own.episodes.length > 0 ? count(own.episodes.length, "episode") : own.creators.join(", "),
    ]
      .filter(Boolean)
      .join(" · "),
  );
  const standing = $derived.by(() => {
    if (own.standing === "private" && own.isPublished) return "Changed";
    return own.standing ? STANDINGS[own.standing] : "";
  });
</script>

<div class="line row">
  <span class="mark">
    {#if ticked && own.standing === "private"}
      <input
        type="checkbox"
        aria-label="Choose {name}"
        checked={ticked.has(own.id)}
        onchange={({ currentTarget }) => (currentTarget.checked ? ticked.add(own.id) : ticked.delete(own.id))}
      />
    {/if}
  </span>
  <span class="day muted small">{own.watchedOn ? dayInWords(own.watchedOn) : ""}</span>
  <button class="row grow" onclick={() => workspace.visit({ screen: "work", work: own.work })}>
    <WorkPoster work={own.work} />
    <span class="naming">
      <span class="row">
        <strong class="one-line" title={name}><bdi>{name}</bdi></strong>
        <span class="muted small">{own.work.year}</span>
      </span>
      {#if detail}<bdi class="muted small one-line">{detail}</bdi>{/if}
    </span>
  </button>
  <span class="mark muted">
    {#if own.entries.some((entry) => entry.isRewatch)}<Repeat2 size={15} role="img" aria-label={againName} />{/if}
  </span>
  <span class="mark muted">
    {#if own.entries.some((entry) => entry.text)}<AlignLeft size={15} role="img" aria-label="With a review" />{/if}
  </span>
  <span class="stars">
    {#if own.halfStars > 0}<Stars halfStars={own.halfStars} size={14} />{/if}
  </span>
  <span class="mark">
    {#if own.isLiked}<Liked size={14} />{/if}
  </span>
  <span class="standing muted small">{standing}</span>
</div>

<style>
  .line {
    --poster-width: 30px;
    gap: 6px;
    height: 58px;
    border-top: 1px solid var(--line);
  }

  span {
    display: flex;
    flex: none;
  }

  button {
    gap: 9px;
  }

  .naming {
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }

  .naming > bdi {
    align-self: start;
    max-width: 100%;
  }

  strong {
    font: 560 16px var(--serif);
  }

  button:hover strong {
    color: var(--accent-text);
  }

  .mark {
    width: 16px;
  }

  .day {
    width: 84px;
  }

  .stars {
    width: 74px;
  }

  .standing {
    width: 62px;
    line-height: 1.25;
  }
</style>

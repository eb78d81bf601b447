<script lang="ts">
  import { AlignLeft, Repeat2 } from "@lucide/svelte";

  import Stars from "../../components/Stars.svelte";
  import { dayInWords } from "../../components/words";
  import type { DiaryWork } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import WorkPoster from "../works/WorkPoster.svelte";

  let { own, isChosen, onchoose }: { own: DiaryWork; isChosen: boolean; onchoose: (isChosen: boolean) => void } =
    $props();
  const STANDINGS = { private: "Private", queued: "Queued", published: "Published" };
  const workspace = useWorkspace();
</script>

<div class="line row">
  <span class="mark">
    {#if own.standing === "private"}
      <input
        type="checkbox"
        aria-label="Choose {own.name}"
        checked={isChosen}
        onchange={({ currentTarget }) => onchoose(currentTarget.checked)}
      />
    {/if}
  </span>
  <span class="day muted small">{own.seenOn ? dayInWords(own.seenOn) : ""}</span>
  <button class="row grow" onclick={() => workspace.visit({ screen: "work", work: own.work })}>
    <WorkPoster work={own.work} />
    <strong class="one-line"><bdi>{own.name}</bdi></strong>
    <span class="muted small">{own.work.year}</span>
  </button>
  <span class="mark muted">
    {#if own.viewings.some(([, isRewatch]) => isRewatch)}<Repeat2 size={15} role="img" aria-label="Rewatched" />{/if}
  </span>
  <span class="mark muted">
    {#if own.text}<AlignLeft size={15} role="img" aria-label="With a review" />{/if}
  </span>
  <span class="stars">
    {#if own.halfStars > 0}<Stars halfStars={own.halfStars} size={14} />{/if}
  </span>
  <span class="standing muted small">{own.standing ? STANDINGS[own.standing] : ""}</span>
</div>

<style>
  .line {
    --poster-width: 30px;
    padding: 6px 0;
    border-top: 1px solid var(--line);
  }

  span {
    display: flex;
    flex: none;
  }

  button {
    gap: 12px;
  }

  strong {
    font: 560 16px var(--serif);
  }

  button:hover strong {
    color: var(--accent-text);
  }

  .mark {
    width: 18px;
  }

  .day,
  .stars {
    width: 88px;
  }

  .standing {
    width: 62px;
  }
</style>

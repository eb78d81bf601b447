<script lang="ts">
  import { Check } from "@lucide/svelte";

  import { today } from "../../components/words";
  import type { FollowedSeries } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import WorkPoster from "../works/WorkPoster.svelte";
  import { codeOf, daysUntil, factsOf, progressInWords } from "./words";

  let { series, onwatched }: { series: FollowedSeries; onwatched: () => void } = $props();
  const NEW_FOR_DAYS = 7;
  const workspace = useWorkspace();
  const { work, name, progress } = $derived(series);
  const { next } = $derived(progress);
  const visit = (): unknown => workspace.visit({ screen: "work", work });
</script>

<li class="panel">
  <button class="cover" tabindex="-1" aria-hidden="true" onclick={visit}><WorkPoster {work} /></button>
  <div class="words grow">
    <div class="row">
      <h3 class="one-line grow"><button class="one-line" dir="auto" onclick={visit}>{name}</button></h3>
      {#if next?.airsOn && daysUntil(next.airsOn, today()) >= -NEW_FOR_DAYS}<span class="chip small">New</span>{/if}
    </div>
    {#if next}
      <p class="episode"><b>{codeOf(next)}</b> <bdi>{next.title ?? ""}</bdi></p>
      <p class="muted small">{next.isListed ? factsOf(next) : "Going by the numbers"}</p>
    {:else}
      <p class="muted">You are caught up.</p>
    {/if}
    <div class="foot row">
      <div class="count grow muted small">
        {progressInWords(progress)}
        {#if progress.aired > 0}
          <progress aria-label="Episodes of {name} watched" value={progress.watched} max={progress.aired}></progress>
        {/if}
      </div>
      {#if next}
        <button class="button" aria-label="Watched {name} {codeOf(next)}" onclick={onwatched}>
          <Check size={15} /> Watched
        </button>
      {/if}
    </div>
  </div>
</li>

<style>
  li {
    display: flex;
    gap: 14px;
    padding: 12px;
  }

  .cover {
    flex: none;
    align-self: flex-start;
    --poster-width: 104px;
  }

  .words {
    display: flex;
    flex-direction: column;
    gap: 3px;
  }

  h3 {
    overflow: visible;
  }

  h3 button {
    max-width: 100%;
    vertical-align: top;
  }

  .chip {
    background: var(--accent-wash);
    color: var(--accent-text);
    font-weight: 580;
  }

  .episode {
    max-height: 3em;
    overflow: hidden;
    overflow-wrap: anywhere;
  }

  b {
    color: var(--accent-text);
    font-weight: 620;
  }

  .foot {
    align-items: flex-end;
    gap: 14px;
    margin-top: auto;
  }

  .count {
    display: grid;
    gap: 4px;
    padding-bottom: 3px;
    font-variant-numeric: tabular-nums;
  }
</style>

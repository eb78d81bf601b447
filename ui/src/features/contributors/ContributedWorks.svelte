<script lang="ts">
  import { Clock } from "@lucide/svelte";

  import Choose from "../../components/Choose.svelte";
  import Segments from "../../components/Segments.svelte";
  import Stars from "../../components/Stars.svelte";
  import VirtualGrid from "../../components/VirtualGrid.svelte";
  import type { ContributedWork, Part } from "../../ipc";
  import { inStars } from "../reviews/reviews.svelte";
  import Liked from "../works/Liked.svelte";
  import { MEDIA } from "../works/media";
  import { keyOf } from "../works/names";
  import Unfinished from "../works/Unfinished.svelte";
  import WorkTile from "../works/WorkTile.svelte";
  import { isDone, meanStars, PART_NAMES, progressInWords } from "./words";

  interface Props {
    parts: [Part, ContributedWork[]][];
    isComplete: boolean;
    scroller: HTMLElement | undefined;
  }
  let { parts, isComplete, scroller }: Props = $props();
  let chosenPart: Part | null = $state(null);
  let showing: "all" | "done" | "left" = $state("all");
  const [part, works] = $derived(parts.find(([one]) => one === chosenPart) ?? parts[0] ?? [null, []]);
  const shown = $derived(works.filter((one) => showing === "all" || isDone(one) === (showing === "done")));
  const mean = $derived(meanStars(works));
</script>

{#if part}
  {@const seen = part === "author" ? "read" : "seen"}
  <div class="summary row wrap">
    <Segments
      label="Their part"
      choices={parts.map(([one]): [Part, string] => [one, PART_NAMES[one]])}
      chosen={part}
      onchange={(choice) => (chosenPart = choice)}
    />
    <div class="progress grow">
      <p class="row">
        <strong class="grow">{progressInWords(works, part)}</strong>
        {#if mean !== null}<span class="muted small">Your average: {inStars(mean)} ★</span>{/if}
      </p>
      <progress aria-label="How many you have {seen}" max={works.length} value={works.filter(isDone).length}></progress>
    </div>
    <Choose
      label="Show"
      choices={{ all: "All", done: `Already ${seen}`, left: `Not ${seen} yet` }}
      bind:chosen={showing}
    />
  </div>
  <VirtualGrid items={shown} key={({ work }) => keyOf(work)} {scroller} cellWidth={128} gap={10}>
    {#snippet cell({ work, status, halfStars, isLiked, isWanted })}
      {@const { doneIcon: Done, statusNames, wantedName } = MEDIA[work.medium]}
      <WorkTile {work} isPublic>
        {#if work.year}<span>{work.year}</span>{/if}
        {#if halfStars > 0}
          <Stars {halfStars} size={12} />
        {:else if status === "done"}
          <Done size={13} color="var(--good)" role="img" aria-label={statusNames.done} />
        {:else if isWanted}
          <Clock size={13} color="var(--star)" role="img" aria-label={wantedName} />
        {/if}
        <Unfinished medium={work.medium} {status} />
        {#if isLiked}<Liked size={12} />{/if}
      </WorkTile>
    {/snippet}
  </VirtualGrid>
  {#if shown.length === 0}
    <p class="muted">{showing === "done" ? `You have ${seen} none of them yet.` : `You have ${seen} them all.`}</p>
  {/if}
  {#if !isComplete}<p class="muted small">The catalogue lists more works than Matinee shows.</p>{/if}
{:else}
  <p class="muted">The catalogue lists no works of theirs.</p>
{/if}

<style>
  .summary {
    gap: 10px 22px;
    margin-bottom: 4px;
  }

  .progress {
    min-width: 260px;
  }

  strong {
    font: 560 18px var(--serif);
    white-space: nowrap;
  }

  progress {
    display: block;
    width: 100%;
    margin-top: 5px;
  }
</style>

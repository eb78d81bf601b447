<!-- One work of anyone's list. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  import { formatNumber } from "../../components/numbers";
  import { capitalised } from "../../components/words";
  import type { Work } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "../works/media";
  import { keyOf, namesOf, titleOf } from "../works/names";
  import Synopsis from "../works/Synopsis.svelte";
  import WorkPoster from "../works/WorkPoster.svelte";

  interface Props {
    work: Work;
    note: string;
    /** From 1, in a ranked list. */
    place: number | null;
    isSeen: boolean;
    isPublic?: boolean;
    before?: Snippet;
    after?: Snippet;
  }
  let { work, note, place, isSeen, isPublic = false, before, after }: Props = $props();
  const FOLDED_CHARACTERS = 300;
  const workspace = useWorkspace();
  const { noun, statusNames, doneIcon: Done } = $derived(MEDIA[work.medium]);
  const view = $derived(workspace.posters.views.get(keyOf(work)));
  const title = $derived(workspace.posters.titleOf(work) || titleOf(work));
  const facts = $derived([
    work.medium !== "film" && capitalised(noun),
    work.year ?? view?.work.year,
    namesOf(view?.creators ?? []),
  ]);
  const open = (): Promise<void> => workspace.visit({ screen: "work", work });
</script>

<div class="item">
  {#if before}<div class="beside row">{@render before()}</div>{/if}
  {#if place !== null}<span class="rank beside row muted">{formatNumber(place)}</span>{/if}
  <button tabindex="-1" aria-hidden="true" onclick={open}><WorkPoster {work} {isPublic} /></button>
  <div class="about grow">
    <button class="title one-line" onclick={open}><bdi>{title}</bdi></button>
    <p class="row muted small">
      <span class="one-line">{facts.filter(Boolean).join(" · ")}</span>
      {#if isSeen}<span class="seen row"><Done size={13} /> {statusNames.done}</span>{/if}
    </p>
    {#if note.length > FOLDED_CHARACTERS}
      <Synopsis text={note} />
    {:else if note}
      <p class="note written" dir="auto">{note}</p>
    {/if}
  </div>
  {#if after}<div class="beside row">{@render after()}</div>{/if}
</div>

<style>
  .item {
    --poster-width: 52px;
    display: flex;
    align-items: start;
    gap: 14px;
    padding: 8px 0;
    border-top: 1px solid var(--line);
  }

  .beside {
    flex: none;
    gap: 2px;
    height: 78px;
  }

  .rank {
    justify-content: center;
    min-width: 26px;
    margin-inline-start: -6px;
    font: 560 19px var(--serif);
    font-variant-numeric: tabular-nums;
  }

  .about {
    align-self: center;
  }

  .title {
    display: block;
    max-width: 100%;
    font: 560 17px / 1.35 var(--serif);
  }

  .title:hover {
    color: var(--accent-text);
  }

  .seen {
    flex: none;
    gap: 4px;
    color: var(--good);
  }

  .note {
    margin-top: 3px;
    font: 15.5px / 24px var(--serif);
  }
</style>

<script lang="ts">
  import { BookOpen, Clock, Repeat2 } from "@lucide/svelte";
  import { SvelteSet } from "svelte/reactivity";

  import Choose from "../../components/Choose.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Segments from "../../components/Segments.svelte";
  import Stars from "../../components/Stars.svelte";
  import VirtualGrid from "../../components/VirtualGrid.svelte";
  import { count } from "../../components/words";
  import { commands, type DiaryWork, type Medium } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import Delivery from "../outbox/Delivery.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "../works/media";
  import { countWorks, withYear } from "../works/names";
  import PosterOffer from "../works/PosterOffer.svelte";
  import WorkTile from "../works/WorkTile.svelte";
  import { filterAndSort, filterNames, orderNames, type Filter, type Order } from "./diary";
  import DiaryRow from "./DiaryRow.svelte";

  interface Props {
    medium: Medium;
    isWatchlist: boolean;
    scroller: HTMLElement | undefined;
  }
  let { medium, isWatchlist, scroller }: Props = $props();
  const LOOKS: ["wall" | "list", string][] = [
    ["wall", "Wall"],
    ["list", "List"],
  ];
  const MOST_SHARED = 100;
  const { noun } = $derived(MEDIA[medium]);
  const workspace = useWorkspace();
  const chosen = new SvelteSet<string>();
  let all = $state.raw<DiaryWork[] | null>(null);
  let look = $state<"wall" | "list">("wall");
  let typed = $state("");
  let filter: Filter = $state("all");
  let order: Order = $state("seen");
  let isAsking = $state(false);
  const ofMedium = $derived(all?.filter((own) => own.work.medium === medium) ?? []);
  const works = $derived(ofMedium.filter((own) => (isWatchlist ? own.isWanted : own.isSeen)));
  const shown = $derived(filterAndSort(works, typed, filter, order));
  const unpublished = $derived(shown.filter((own) => own.standing === "private"));
  const picked = $derived(unpublished.filter((own) => chosen.has(own.id)));
  const toPublish = $derived(picked.length > 0 ? picked : unpublished);
  const queued = $derived(works.filter((own) => own.standing === "queued").length);

  onChange(["library"], async () => (all = await commands.diary()), 800);

  function share(): void {
    const titles = shown.slice(0, MOST_SHARED).map(({ name, work }) => withYear(name, work.year));
    workspace.share(["On my watchlist:", ...titles].join("\n"));
  }
</script>

{#if !all}
  <Loading label="Opening your diary" />
{:else if works.length === 0}
  <EmptyState
    icon={isWatchlist ? Clock : BookOpen}
    title={isWatchlist ? "Nothing on your watchlist" : "Your diary is empty"}
    text="Find a {noun} above to {isWatchlist
      ? 'add'
      : 'log'} it, or drop a Letterboxd or IMDb export on this window. It stays on this computer."
  >
    <button class="button" onclick={() => commands.pickExport()}>Choose an export</button>
  </EmptyState>
{:else}
  <div class="tools row">
    <input class="input grow" aria-label="Narrow by title" placeholder="Narrow by title" bind:value={typed} />
    {#if !isWatchlist}<Choose label="Show" choices={filterNames(medium)} bind:chosen={filter} />{/if}
    <Choose label="Order" choices={orderNames(medium)} bind:chosen={order} />
    <Segments label="Look" choices={LOOKS} chosen={look} onchange={(choice) => (look = choice)} />
  </div>
  <div class="row">
    <p class="grow muted">
      {countWorks(shown.length, medium)}. {isWatchlist ? "Your watchlist is" : "The days you watched them are"} private to
      this computer.
    </p>
    {#if isWatchlist}
      <button class="button" onclick={share}>Share as a note</button>
    {:else if unpublished.length > 0}
      <button class="button" onclick={() => (isAsking = true)}>
        Publish {picked.length > 0 ? `${picked.length} chosen` : count(unpublished.length, "review")}…
      </button>
    {/if}
  </div>
  {#if queued > 0}
    <Notice calm text="Publishing: {queued.toLocaleString('en')} to go, a few seconds apart, while Matinee is open.">
      <button class="button quiet" onclick={() => commands.stopPublishing()}>Stop</button>
    </Notice>
    {#each workspace.unsent.filter((item) => item.problem) as item (item.id)}<Delivery {item} />{/each}
  {/if}
  {#key look}
    <VirtualGrid
      items={shown}
      key={({ id }) => id}
      {scroller}
      cellWidth={look === "wall" ? 128 : undefined}
      gap={look === "wall" ? 10 : 0}
    >
      {#snippet cell(own)}
        {#if look === "list"}
          <DiaryRow
            {own}
            isChosen={chosen.has(own.id)}
            onchoose={(isChosen) => (isChosen ? chosen.add(own.id) : chosen.delete(own.id))}
          />
        {:else}
          <WorkTile work={own.work}>
            {#if own.halfStars > 0}<Stars halfStars={own.halfStars} size={12} />{/if}
            {#if own.viewings.some(([, isRewatch]) => isRewatch)}<Repeat2
                size={13}
                role="img"
                aria-label="Rewatched"
              />{/if}
          </WorkTile>
        {/if}
      {/snippet}
    </VirtualGrid>
  {/key}
  <PosterOffer />
{/if}
{#if isAsking}
  <FormDialog
    title="Publish {count(toPublish.length, 'review')}?"
    action="Publish"
    onsubmit={() => commands.publishDiary(toPublish.map(({ id }) => id)).then(() => chosen.clear())}
    onclose={() => (isAsking = false)}
  >
    <p class="muted">
      Their stars and words become public, with the day you wrote them. To publish only some, narrow the diary, or tick
      them in its list.
    </p>
  </FormDialog>
{/if}

<style>
  .tools input {
    min-width: 110px;
  }
</style>

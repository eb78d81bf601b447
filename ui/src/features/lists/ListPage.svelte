<script lang="ts">
  import { ListX, Trash2 } from "@lucide/svelte";

  import Confirm from "../../components/Confirm.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Page from "../../components/Page.svelte";
  import VirtualGrid from "../../components/VirtualGrid.svelte";
  import { commands, type WorkList } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import ListPublishing from "../list-publishing/ListPublishing.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { titleOf } from "../works/names";
  import Tags from "../works/Tags.svelte";
  import WorkPoster from "../works/WorkPoster.svelte";
  import { listLength } from "./words";

  let { id }: { id: string } = $props();
  const workspace = useWorkspace();
  /** `undefined` until it has been read. */
  let list = $state.raw<WorkList | null>();
  let scroller: HTMLElement | undefined = $state();
  let isDeleting = $state(false);
  const items = $derived(list?.items.map((item, index) => ({ ...item, place: index + 1 })) ?? []);

  onChange(["library"], async () => (list = (await commands.workLists()).find((own) => own.id === id) ?? null), 1500);
</script>

<Page title={list?.name ?? ""} width={860} bind:scroller>
  {#snippet actions()}
    {#if list}<button class="button quiet" onclick={() => (isDeleting = true)}>
        <Trash2 size={15} /> Delete list
      </button>{/if}
  {/snippet}
  {#if list === undefined}
    <Loading label="Opening the list" />
  {:else if list === null}
    <EmptyState icon={ListX} title="This list is gone" text="It is no longer in your library." />
  {:else}
    {#if list.description}<p class="description written" dir="auto">{list.description}</p>{/if}
    <div class="row wrap">
      <p class="muted">{listLength(list)}{list.isRanked ? ", ranked" : ""}. This list is private.</p>
      <Tags tags={list.tags} />
    </div>
    <ListPublishing {list} />
    <VirtualGrid {items} key={({ place }) => String(place)} {scroller}>
      {#snippet cell({ work, note, place })}
        <div class="item">
          <button class="row" onclick={() => workspace.visit({ screen: "work", work })}>
            <span class="place-number muted">{place}</span>
            <WorkPoster {work} />
            <strong class="one-line"><bdi>{titleOf(work)}</bdi></strong>
            <span class="muted small">{work.year}</span>
          </button>
          {#if note}<p class="written muted" dir="auto">{note}</p>{/if}
        </div>
      {/snippet}
    </VirtualGrid>
  {/if}
</Page>
{#if isDeleting}
  <Confirm
    title="Delete this list?"
    text="Its order, description and notes are removed from this computer. Your diary and watchlist stay as they are."
    action="Delete"
    onconfirm={() => commands.deleteWorkList(id).then(() => workspace.back())}
    onclose={() => (isDeleting = false)}
  />
{/if}

<style>
  .description {
    font: 15.5px / 1.55 var(--serif);
  }

  .item {
    --poster-width: 30px;
    padding: 6px 0;
    border-top: 1px solid var(--line);
  }

  .item button {
    gap: 12px;
    width: 100%;
  }

  span {
    flex: none;
  }

  .place-number {
    min-width: 32px;
    font-variant-numeric: tabular-nums;
    text-align: end;
  }

  strong {
    font: 560 16px var(--serif);
  }

  button:hover strong {
    color: var(--accent-text);
  }

  .item p {
    margin: -6px 0 6px 86px;
  }
</style>

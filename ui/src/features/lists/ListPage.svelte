<script lang="ts">
  import { Heart, ListPlus, ListX, PenLine, Trash2 } from "@lucide/svelte";
  import { untrack } from "svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Page from "../../components/Page.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import UndoBar from "../../components/UndoBar.svelte";
  import type { ListItem, WorkView } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import ListPublishing from "../list-publishing/ListPublishing.svelte";
  import Synopsis from "../works/Synopsis.svelte";
  import Tags from "../works/Tags.svelte";
  import WorkFinder from "../works/WorkFinder.svelte";
  import ConfirmDeletion from "./ConfirmDeletion.svelte";
  import DetailsDialog from "./DetailsDialog.svelte";
  import ItemNoteDialog from "./ItemNoteDialog.svelte";
  import ListItems from "./ListItems.svelte";
  import { OpenList } from "./open-list.svelte";
  import SeenCount from "./SeenCount.svelte";
  import { detailsTyping, noteTyping } from "./typing";
  import { listLength, mediumOf, MOST_FAVOURITES } from "./words";

  let props: { id: string } = $props();
  const id = untrack(() => props.id);
  const list: OpenList = new OpenList(id, () => void askToRead());
  const askToRead = onChange(["library"], () => list.read(), 300);
  const { saved, rows } = $derived(list);
  let scroller: HTMLElement | undefined = $state();
  let typed = $state("");
  // A dialog that was closed in mid-sentence opens again.
  let noted: ListItem | null = $state.raw(noteTyping(id).read()?.item ?? null);
  let dialog: "details" | "deletion" | null = $state(detailsTyping(id).read() ? "details" : null);
  const onclose = (): null => (dialog = null);

  async function add({ work, name }: WorkView): Promise<void> {
    const searched = typed;
    await list.add(work);
    if (typed === searched) typed = "";
    toasts.say(`Added “${name}”`);
  }
</script>

<Page title={saved?.name ?? ""} width={860} bind:scroller>
  {#snippet actions()}
    {#if saved}
      <button class="button" onclick={() => (dialog = "details")}><PenLine size={15} /> Edit details</button>
      <button class="button icon" aria-label="Delete list" title="Delete list" onclick={() => (dialog = "deletion")}>
        <Trash2 size={16} />
      </button>
    {/if}
  {/snippet}
  {#if saved === undefined}
    <Loading label="Opening the list" />
  {:else if saved === null}
    <EmptyState icon={ListX} title="This list is gone" text="It is no longer in your library." />
  {:else}
    {#if saved.description}<Synopsis text={saved.description} />{/if}
    <div class="row wrap">
      <p class="muted">{listLength(rows.length, mediumOf(saved.items))}{saved.isRanked ? ", ranked" : ""}</p>
      <Tags tags={saved.tags} />
      <span class="grow"></span>
      <SeenCount seen={rows.filter((row) => row.isSeen).length} total={rows.length} />
    </div>
    <ListPublishing list={saved} />
    {#if saved.isFavourites && rows.length >= MOST_FAVOURITES}
      <p class="muted">Those are your four. Remove one to choose another.</p>
    {:else}
      <WorkFinder
        medium={null}
        label="Add to this list"
        placeholder="Add a film, series or book by title or link"
        bind:value={typed}
        onpick={add}
      />
    {/if}
    {#if rows.length > 0}
      <ListItems {list} {scroller} onnote={(item) => (noted = item)} />
    {:else}
      <EmptyState
        icon={saved.isFavourites ? Heart : ListPlus}
        title={saved.isFavourites ? "Which four?" : "Nothing on it yet"}
        text="Search above, or use “Add to list” on the page of any film, series or book."
      />
    {/if}
    <UndoBar changes={list.changes} />
  {/if}
</Page>
{#if noted}<ItemNoteDialog listId={id} item={noted} onclose={() => (noted = null)} />{/if}
{#if dialog === "details" && list.lastSeen}
  <DetailsDialog list={list.lastSeen} {onclose} />
{:else if dialog === "deletion" && saved}
  <ConfirmDeletion list={saved} {onclose} />
{/if}

<script lang="ts">
  import { ListOrdered, Plus } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import { formatNumber } from "../../components/numbers";
  import VirtualGrid from "../../components/VirtualGrid.svelte";
  import { count } from "../../components/words";
  import { commands, type ListSummary } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import DetailsDialog from "./DetailsDialog.svelte";
  import ListCard from "./ListCard.svelte";
  import StandingBadge from "./StandingBadge.svelte";
  import { listLength, MOST_FAVOURITES } from "./words";

  let { scroller }: { scroller: HTMLElement | undefined } = $props();
  const FILTERED_FROM = 10;
  const workspace = useWorkspace();
  let all = $state.raw<ListSummary[] | null>(null);
  let isCreating = $state(false);
  let typed = $state("");
  const favourites = $derived(all?.find((list) => list.isFavourites));
  const lists = $derived(all?.filter((list) => !list.isFavourites) ?? []);
  const shown = $derived(
    lists.filter(({ name, tags }) => [name, ...tags].join(" ").toLowerCase().includes(typed.trim().toLowerCase())),
  );
  const open = (id: string): Promise<void> => workspace.visit({ screen: "list", id });

  onChange(["library"], async () => (all = await commands.listSummaries()), 1500);
</script>

{#snippet newList()}
  <button class="button primary" onclick={() => (isCreating = true)}><Plus size={15} /> New list</button>
{/snippet}

{#if !all}
  <Loading label="Opening your lists" />
{:else}
  <ListCard
    name={favourites?.length ? favourites.name : "Choose your four favourites"}
    description=""
    covers={favourites?.covers ?? []}
    facts={favourites?.length
      ? `${formatNumber(favourites.length)} of ${formatNumber(MOST_FAVOURITES)} chosen`
      : "For your page, once you publish them."}
    onopen={() => (favourites ? open(favourites.id) : workspace.goWhenDone(commands.favouritesList(), open))}
  >
    {#if favourites?.length}<StandingBadge standing={favourites.standing} />{/if}
  </ListCard>
  {#if lists.length === 0}
    <EmptyState
      icon={ListOrdered}
      title="No lists yet"
      text="Gather films, series and books, ranked or not. A list is private until you publish it."
    >
      {@render newList()}
      <button class="button" onclick={() => commands.pickExport()}>Choose an export</button>
    </EmptyState>
  {:else}
    <div class="row">
      <p class="grow muted" role="status">{count(shown.length, "list")}</p>
      {#if lists.length >= FILTERED_FROM || typed}
        <input class="input" aria-label="Find a list" placeholder="Find by name or tag" bind:value={typed} />
      {/if}
      {@render newList()}
    </div>
    <VirtualGrid items={shown} key={({ id }) => id} lineHeight={109} {scroller}>
      {#snippet cell({ id, name, description, covers, length, medium, isRanked, tags, standing })}
        {@const facts = [listLength(length, medium) + (isRanked ? ", ranked" : ""), ...tags].join(" · ")}
        <ListCard {name} {description} {covers} {facts} onopen={() => open(id)}><StandingBadge {standing} /></ListCard>
      {/snippet}
    </VirtualGrid>
  {/if}
{/if}
{#if isCreating}<DetailsDialog list={null} oncreated={open} onclose={() => (isCreating = false)} />{/if}

<style>
  .input {
    width: 220px;
  }
</style>

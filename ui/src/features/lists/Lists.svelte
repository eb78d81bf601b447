<script lang="ts">
  import { ListOrdered } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import VirtualGrid from "../../components/VirtualGrid.svelte";
  import { commands, type WorkList } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import WorkPoster from "../works/WorkPoster.svelte";
  import { listLength } from "./words";

  let { scroller }: { scroller: HTMLElement | undefined } = $props();
  const COVERS = 4;
  const workspace = useWorkspace();
  let lists = $state.raw<WorkList[] | null>(null);

  onChange(["library"], async () => (lists = await commands.workLists()), 1500);
</script>

{#if !lists}
  <Loading label="Opening your lists" />
{:else if lists.length === 0}
  <EmptyState
    icon={ListOrdered}
    title="No lists yet"
    text="The lists in an export, such as Letterboxd's or IMDb's, are kept here with their order and notes."
  >
    <button class="button" onclick={() => commands.pickExport()}>Choose an export</button>
  </EmptyState>
{:else}
  <VirtualGrid items={lists} key={({ id }) => id} {scroller}>
    {#snippet cell(list)}
      <button class="row" onclick={() => workspace.visit({ screen: "list", id: list.id })}>
        <span class="covers">
          {#each list.items.slice(0, COVERS) as { work }, index (index)}<WorkPoster {work} />{/each}
        </span>
        <span class="about grow">
          <strong class="one-line"><bdi>{list.name}</bdi></strong>
          <span class="muted small one-line">{[listLength(list), ...list.tags].join(" · ")}</span>
          <span class="muted one-line"><bdi>{list.description}</bdi></span>
        </span>
      </button>
    {/snippet}
  </VirtualGrid>
{/if}

<style>
  button {
    gap: 18px;
    padding: 12px 0;
    border-bottom: 1px solid var(--line);
  }

  .covers {
    --poster-width: 56px;
    display: grid;
    grid-template-columns: repeat(4, 56px);
    gap: 2px;
    height: 84px;
    border-radius: 6px;
    background: var(--hover);
  }

  .about {
    display: grid;
    gap: 2px;
  }

  strong {
    font: 560 18px var(--serif);
  }

  button:hover strong {
    color: var(--accent-text);
  }
</style>

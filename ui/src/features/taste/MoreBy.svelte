<!-- More by the directors or authors whom the user rates highest. -->
<script lang="ts">
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Shelf from "../../components/Shelf.svelte";
  import { commands, type Medium, type MoreBy } from "../../ipc";
  import { inStars } from "../reviews/reviews.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { countWorks } from "../works/names";
  import WorkTile from "../works/WorkTile.svelte";

  interface Props {
    medium: Medium;
    creators: MoreBy[];
    columns: number;
    onfound: () => Promise<void>;
  }
  let { medium, creators, columns, onfound }: Props = $props();
  const workspace = useWorkspace();
  const fetching = new Attempt();
  const ids = $derived(JSON.stringify(creators.map(({ id }) => id)));
  const isMissingAny = $derived(creators.some(({ works }) => works === null));
  let askedFor = "";

  function lookUp(): Promise<void> {
    askedFor = ids;
    return fetching.run(() => commands.lookUpCreators(creators.map(({ id }) => id)).finally(() => void onfound()));
  }

  $effect(() => {
    if (workspace.catalogues.areOn && !fetching.busy && ids !== askedFor) void untrack(lookUp);
  });
</script>

{#each creators as { name, id, rated, mean, works } (`${id.catalogue} ${id.id}`)}
  {#if works}
    <Shelf label="More by {name}" {columns}>
      {#snippet aside()}
        <span class="own">{countWorks(rated, medium)} rated · {inStars(mean)} ★</span>
        <button aria-label="All by {name}" onclick={() => workspace.visit({ screen: "contributor", id, name })}>
          All
        </button>
      {/snippet}
      {#each works.slice(0, columns) as work, index (index)}
        <WorkTile {work} isPublic>{work.year ?? ""}</WorkTile>
      {:else}
        <p class="muted small">The catalogue lists nothing more.</p>
      {/each}
    </Shelf>
  {/if}
{/each}
{#if isMissingAny && fetching.busy}
  <Loading label="Looking up their works" />
{:else if isMissingAny}
  <Notice calm text={fetching.failure?.message}>
    <button class="button quiet" onclick={lookUp}>Try again</button>
  </Notice>
{/if}

<style>
  .own {
    margin-right: 8px;
    font-weight: 450;
    letter-spacing: normal;
    text-transform: none;
  }

  p {
    grid-column: 1 / -1;
  }
</style>

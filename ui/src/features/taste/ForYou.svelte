<script lang="ts">
  import { HeartHandshake } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Shelf from "../../components/Shelf.svelte";
  import { asFailure, commands, type ForYou, type Medium } from "../../ipc";
  import { onChange, POST_TOPICS } from "../feed/live.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { keyOf } from "../works/names";
  import MoreBy from "./MoreBy.svelte";
  import RecommendedWork from "./RecommendedWork.svelte";
  import Suggestions from "./Suggestions.svelte";
  import { explanation, MAKERS } from "./words";

  const MOST_WORKS = 60;
  const ROWS_AT_FIRST = 2;
  const TOO_LITTLE = "Too little to go on yet";

  let { medium, isFetching }: { medium: Medium; isFetching: boolean } = $props();
  const workspace = useWorkspace();
  let found = $state.raw<ForYou | null>(null);
  let problem: string | undefined = $state();
  let isUnfolded = $state(false);
  let width = $state(0);
  const columns = $derived(Math.max(3, Math.round(width / 150)));
  const advice = $derived(
    workspace.catalogues.areOn
      ? ""
      : ` With catalogues turned on, you would see more by the ${MAKERS[medium]} you rate highest.`,
  );

  async function readNow(): Promise<void> {
    try {
      [found, problem] = [await commands.forYou(medium, MOST_WORKS), undefined];
    } catch (thrown) {
      problem = asFailure(thrown).message;
    }
  }
  const read = onChange(POST_TOPICS, readNow, 1500);
  // Offline, the Library says so.
  onChange(POST_TOPICS, () => commands.fetchRaterNames().catch(() => undefined), 4000);
</script>

{#snippet remedies()}
  {#if found?.shortfall === "few_own_ratings"}
    <button class="button" onclick={() => commands.pickExport()}>Choose an export</button>
  {/if}
  {#if workspace.catalogues.areOn === false}
    <button class="button" onclick={() => workspace.visit({ screen: "settings" })}>Open Settings</button>
  {/if}
{/snippet}

<div class="stack" bind:clientWidth={width}>
  <Notice text={problem}><button class="button quiet" onclick={read}>Try again</button></Notice>
  {#if found}
    {@const { works, people, shortfall, creators } = found}
    {@const isBare = works.length + creators.length === 0}
    {#if shortfall && isBare && isFetching}
      <Loading label="Looking for ratings" />
    {:else if shortfall && isBare}
      <EmptyState icon={HeartHandshake} title={TOO_LITTLE} text={explanation(shortfall, medium) + advice}>
        {@render remedies()}
      </EmptyState>
    {:else if shortfall}
      <Notice calm text="{TOO_LITTLE}. {explanation(shortfall, medium)}{advice}">{@render remedies()}</Notice>
    {/if}
    {#if works.length > 0}
      <Shelf label="Loved by people with your taste" {columns}>
        {#snippet aside()}
          {#if works.length > columns * ROWS_AT_FIRST}
            <button onclick={() => (isUnfolded = !isUnfolded)}>{isUnfolded ? "Fewer" : "More"}</button>
          {/if}
        {/snippet}
        {#each isUnfolded ? works : works.slice(0, columns * ROWS_AT_FIRST) as one, index (`${index} ${keyOf(one.work)}`)}
          <RecommendedWork recommendation={one} />
        {/each}
      </Shelf>
    {/if}
    <Suggestions {people} columns={Math.max(1, Math.floor(width / 340))} />
    {#if creators.length > 0}<MoreBy {medium} {creators} {columns} onfound={read} />{/if}
    {#if works.length > 0}
      <p class="muted small">Worked out on this computer, from your ratings and your network’s.</p>
    {/if}
  {:else if !problem}
    <Loading label="Looking for ratings" />
  {/if}
</div>

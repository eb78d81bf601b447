<script lang="ts">
  import { formatNumber } from "../../components/numbers";
  import type { WorkView } from "../../ipc";
  import ContributorLink from "../contributors/ContributorLink.svelte";

  let { view }: { view: WorkView } = $props();
  const FIRST_OF_CAST = 12;
  let showsAll = $state(false);
  const cast = $derived(showsAll ? view.cast : view.cast.slice(0, FIRST_OF_CAST));
</script>

{#if cast.length > 0}
  <section class="stack" aria-label="Cast">
    <h2 class="overline">Cast</h2>
    <ul class="row wrap small">
      {#each cast as contributor, index (index)}<li><ContributorLink {contributor} isChip /></li>{/each}
      {#if cast.length < view.cast.length}
        <li>
          <button class="link" onclick={() => (showsAll = true)}>Show all {formatNumber(view.cast.length)}</button>
        </li>
      {/if}
    </ul>
  </section>
{/if}

<style>
  section {
    gap: 8px;
  }

  ul {
    gap: 6px;
  }
</style>

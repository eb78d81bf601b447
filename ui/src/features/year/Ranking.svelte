<!-- The commonest genres, countries or creators. -->
<script lang="ts">
  import { formatNumber } from "../../components/numbers";
  import { capitalised } from "../../components/words";
  import type { Medium } from "../../ipc";
  import ContributorLink from "../contributors/ContributorLink.svelte";
  import { countWorks } from "../works/names";
  import type { NamedRanking } from "./words";

  let { ranking, medium }: { ranking: NamedRanking; medium: Medium } = $props();
  const { title, top, distinct, note } = $derived(ranking);
  const most = $derived(top[0]?.works ?? 1);
</script>

<section class="panel stack" aria-label={title}>
  <div class="heading row">
    <h3 class="grow">{title}</h3>
    {#if distinct > top.length}<span class="muted small">{formatNumber(distinct)} in all</span>{/if}
  </div>
  <ol class="grow">
    {#each top as { name, id, works }, index (index)}
      <li>
        <div class="line row">
          <ContributorLink contributor={{ name, id }} />
          <span class="amount muted small" aria-hidden="true">{formatNumber(works)}</span>
          <span class="screen-reader-only">{countWorks(works, medium)}</span>
        </div>
        <div class="bar" style:width="{(100 * works) / most}%"></div>
      </li>
    {/each}
  </ol>
  {#if note}<p class="muted small">{capitalised(note)}</p>{/if}
</section>

<style>
  section {
    flex: 1 1 230px;
    gap: 10px;
    min-width: 0;
  }

  h3 {
    font-size: 16px;
  }

  li + li {
    margin-top: 7px;
  }

  .heading,
  .line {
    position: relative;
    align-items: baseline;
    overflow-wrap: anywhere;
  }

  .amount {
    flex: none;
    margin-left: auto;
    font-variant-numeric: tabular-nums;
  }

  .bar {
    min-width: 4px;
    height: 4px;
    margin-top: 2px;
    border-radius: 2px;
    background: var(--star);
  }
</style>

<!-- All that is counted of one year, or of all time. Whatever has nothing to show is left out. -->
<script lang="ts">
  import Bars from "../../components/Bars.svelte";
  import Notice from "../../components/Notice.svelte";
  import Stars from "../../components/Stars.svelte";
  import type { Medium, Year } from "../../ipc";
  import Credits from "../catalogues/Credits.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import WorkTile from "../works/WorkTile.svelte";
  import { decadesChart, starsChart, timelineChart, type Chart } from "./charts";
  import Ranking from "./Ranking.svelte";
  import { headingOf, missingInWords, rankingsOf, spanOf, totalsOf } from "./words";

  let { year, medium }: { year: Year; medium: Medium } = $props();
  const workspace = useWorkspace();
  const timeline = $derived(timelineChart(year, medium));
  const rankings = $derived(rankingsOf(year, medium));
  const spreads = $derived([starsChart(year, medium), decadesChart(year, medium)].filter((chart) => chart !== null));
  /** The library credits those that the posters come from. */
  const uncredited = $derived.by(() => {
    const views = [...workspace.posters.views.values()].filter(({ work }) => work.medium === medium);
    const credited = views.flatMap(({ attributions }) => attributions.map(({ catalogue }) => catalogue));
    return year.facts.sources.filter((source) => !credited.includes(source));
  });
</script>

{#snippet panel({ title, bars, note }: Chart, height: number)}
  <section class="chart panel stack" style:flex-basis="{Math.max(260, bars.length * 36 + 30)}px">
    <div class="row">
      <h3 class="grow">{title}</h3>
      {#if note}<span class="muted small">{note}</span>{/if}
    </div>
    <Bars label={title} {bars} {height} />
  </section>
{/snippet}

<section class="hero panel">
  <h2><span class="span">{spanOf(year)}</span> <span class="whose">{headingOf(year, medium, "Your")}</span></h2>
  <ul aria-label="Totals">
    {#each totalsOf(year, medium) as { value, name, note } (name)}
      <li>
        <strong>{value}</strong>
        <span>{name}</span>
        {#if note}<span class="note">{note}</span>{/if}
      </li>
    {/each}
  </ul>
</section>
<Notice calm text={missingInWords(year, medium) ?? undefined}>
  {#if !year.facts.hasCatalogues}
    <button class="button quiet" onclick={() => workspace.visit({ screen: "settings" })}>Open Settings</button>
  {/if}
</Notice>
{#if year.bestWorks.length > 0}
  <section aria-label="Your highest rated">
    <h3 class="overline">Your highest rated</h3>
    <div class="best">
      {#each year.bestWorks as [work, halfStars], index (index)}
        <WorkTile {work}><Stars {halfStars} size={12} /></WorkTile>
      {/each}
    </div>
  </section>
{/if}
{#if timeline}<div class="panels">{@render panel(timeline, 120)}</div>{/if}
{#if rankings.length > 0}
  <div class="panels">
    {#each rankings as ranking (ranking.title)}<Ranking {ranking} {medium} />{/each}
  </div>
{/if}
{#if spreads.length > 0}
  <div class="panels">
    {#each spreads as chart (chart.title)}{@render panel(chart, 84)}{/each}
  </div>
{/if}
<Credits attributions={uncredited.map((catalogue) => ({ catalogue, link: null }))} />

<style>
  .hero {
    padding: clamp(18px, 4vh, 40px) 20px;
    background: radial-gradient(90% 130% at 50% 0, var(--accent-wash), transparent 75%) var(--surface);
    text-align: center;
  }

  .span {
    display: block;
    font-size: clamp(56px, 10vh, 104px);
    letter-spacing: -0.03em;
    line-height: 1;
  }

  .whose {
    color: var(--accent-text);
  }

  .hero ul {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 12px clamp(18px, 3.4vw, 56px);
    margin-top: clamp(14px, 3vh, 30px);
  }

  .hero li {
    display: grid;
    align-content: start;
    color: var(--muted);
    font-size: var(--small);
  }

  strong {
    color: var(--text);
    font: 560 clamp(26px, 3vw, 40px) / 1.2 var(--serif);
  }

  .note {
    width: min-content;
    min-width: max(100%, 90px);
    font-size: 11px;
    line-height: 1.3;
  }

  .best {
    display: grid;
    grid-template-columns: repeat(6, minmax(0, 1fr));
    gap: 6px 12px;
    margin-top: 12px;
  }

  .panels {
    display: flex;
    flex-wrap: wrap;
    gap: 14px;
  }

  .chart {
    flex-grow: 1;
    min-width: 0;
  }

  .chart h3 {
    font-size: 16px;
  }

  .chart :global(ul) {
    justify-content: space-around;
  }

  .chart :global(.bar) {
    margin-inline: 8%;
  }
</style>

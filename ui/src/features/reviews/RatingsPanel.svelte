<script lang="ts">
  import Bars from "../../components/Bars.svelte";
  import { formatNumber } from "../../components/numbers";
  import Stars from "../../components/Stars.svelte";
  import { tallied } from "../../components/words";
  import type { Ratings, Tier } from "../../ipc";
  import { inStars, starBars, TIERS } from "./reviews.svelte";

  let { ratings, isComplete }: { ratings: Ratings; isComplete: boolean } = $props();
  const HINTS = {
    follows: "Only the people you follow.",
    network: "You, the people you follow, and at a quarter of the weight the people they follow.",
    everyone: "Any key at all. Keys cost nothing to make, so this one can be bought.",
  };
  let picked: Tier | null = $state(null);
  const tier = $derived.by(() => picked ?? ratings.headline ?? "everyone");
  const score = $derived(ratings[tier]);
  const counted = (of: Tier): string =>
    tallied(
      {
        count: ratings[of].count,
        precision: of === "everyone" && !isComplete && ratings[of].count ? "at_least" : "exact",
      },
      "rating",
    );
</script>

<section class="panel" aria-label="Ratings">
  <div class="headline">
    <strong>{inStars(score.mean)}</strong>
    <Stars halfStars={Math.round((score.mean ?? 0) * 2)} size={15} />
    <span class="muted small">{ratings.headline ? `from ${TIERS[tier].toLowerCase()}` : "Not rated yet"}</span>
  </div>
  <Bars label="How the ratings are spread" bars={starBars(score)} height={62} withValues={false} />
  <div>
    {#each Object.entries(TIERS) as [Tier, string][] as [each, name] (each)}
      <button
        class="place row small"
        title={HINTS[each]}
        aria-current={each === tier ? "true" : undefined}
        onclick={() => (picked = each)}
      >
        <span class="grow one-line">{name}</span>
        <span class="muted">{counted(each)}</span>
        <b>{inStars(ratings[each].mean)}</b>
      </button>
    {/each}
  </div>
  {#if score.aspects.length > 0}
    <ul class="aspects row small" aria-label="By aspect">
      {#each score.aspects as [name, mean, ratings] (name)}
        <li class="chip">
          <span class="one-line">{name}</span> <b>{inStars(mean)}</b>
          <span class="muted">from {formatNumber(ratings)}</span>
        </li>
      {/each}
    </ul>
  {/if}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: 136px minmax(110px, 2fr) minmax(230px, 3fr);
    align-items: center;
    gap: 10px 18px;
  }

  .headline {
    display: grid;
    justify-items: center;
    gap: 3px;
    text-align: center;
  }

  strong {
    font: 560 40px / 1 var(--serif);
  }

  b {
    min-width: 22px;
    color: var(--text);
    font-variant-numeric: tabular-nums;
    font-weight: 620;
    text-align: end;
  }

  .aspects {
    flex-wrap: wrap;
    grid-column: 1 / -1;
  }
</style>

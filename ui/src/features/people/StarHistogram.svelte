<script lang="ts">
  import Bars from "../../components/Bars.svelte";
  import { tallied } from "../../components/words";
  import type { Score } from "../../ipc";
  import { inStars, starBars } from "../reviews/reviews.svelte";

  let { score, isComplete, isOwn }: { score: Score; isComplete: boolean; isOwn: boolean } = $props();
  const counted = $derived(tallied({ count: score.count, precision: isComplete ? "exact" : "at_least" }, "rating"));
</script>

<section aria-label="Stars">
  <h2 class="overline">{isOwn ? "Published stars" : "Stars"}</h2>
  <Bars label="How the stars are spread" bars={starBars(score)} height={72} withValues={false} />
  <p class="muted small"><strong>{inStars(score.mean)}</strong> on average, from {counted}</p>
</section>

<style>
  section {
    display: grid;
    flex: 2 1 190px;
    align-content: start;
    gap: 10px;
    max-width: 360px;
  }

  h2 {
    margin: 0;
  }

  strong {
    color: var(--text);
    font: 560 18px var(--serif);
  }
</style>

<script lang="ts">
  import Bars from "../../components/Bars.svelte";
  import { formatNumber } from "../../components/numbers";
  import type { Delivered } from "../../ipc";
  import { inMilliseconds, median } from "./words";

  let { deliveries }: { deliveries: Delivered[] } = $props();
  const CHARTED = 60;
  const REASONS_SHOWN = 4;
  const times = $derived(
    deliveries
      .filter(({ accepted }) => accepted)
      .map(({ milliseconds }) => milliseconds ?? 0)
      .sort((a, b) => a - b),
  );
  const latest = $derived(deliveries.slice(-CHARTED));
  const slowest = $derived(
    Math.max(1, ...latest.map(({ accepted, milliseconds }) => (accepted ? (milliseconds ?? 0) : 0))),
  );
  const bars = $derived(
    latest.map(({ at, accepted, reason, milliseconds }) => ({
      value: accepted ? (milliseconds ?? 0) : slowest,
      tick: "",
      isBad: !accepted,
      words: `${new Date(at * 1000).toLocaleString()}: ${accepted ? `accepted in ${inMilliseconds(milliseconds)}` : reason}`,
    })),
  );
  const reasons = $derived.by(() => {
    const all = deliveries.filter(({ accepted }) => !accepted).map(({ reason }) => reason);
    return [...new Set(all)]
      .map((reason) => [reason, all.filter((other) => other === reason).length] as const)
      .sort((a, b) => b[1] - a[1]);
  });
</script>

<section class="panel stack" aria-label="What your posts met here">
  <div class="row">
    <h2 class="grow">What your posts met here</h2>
    <span class="muted small">
      Accepted {formatNumber(times.length)} of {formatNumber(deliveries.length)}{times.length > 0
        ? `, typically in ${inMilliseconds(median(times))}`
        : ""}
    </span>
  </div>
  <Bars label="Each try, oldest first" {bars} height={56} withValues={false} />
  <p class="muted small">
    Each bar is a try, oldest first, as tall as its wait for OK (up to {inMilliseconds(slowest)}). Striped ones were not
    accepted.
  </p>
  {#if reasons.length > 0}
    <ul class="small">
      {#each reasons.slice(0, REASONS_SHOWN) as [reason, amount] (reason)}
        <li>
          {formatNumber(amount)} × {reason}
        </li>
      {/each}
    </ul>
  {/if}
</section>

<style>
  section {
    gap: 8px;
    overflow-wrap: anywhere;
  }

  section :global(li[title]) {
    max-width: 14px;
  }
</style>

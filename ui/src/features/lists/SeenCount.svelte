<script lang="ts">
  import { formatNumber } from "../../components/numbers";

  let { seen, total }: { seen: number; total: number } = $props();
</script>

{#if total > 0}
  <p class="row muted">
    <progress value={seen} max={total} aria-hidden="true"></progress>
    {formatNumber(seen)} of {formatNumber(total)} seen
  </p>
{/if}

<style>
  p {
    flex: none;
    font-variant-numeric: tabular-nums;
  }

  progress {
    width: 96px;
  }
</style>

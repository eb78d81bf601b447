<script lang="ts">
  import { formatPercent } from "../../components/numbers";

  let { score }: { score: number } = $props();
</script>

<span role="img" aria-label="{formatPercent(score)} alike">
  <svg viewBox="0 0 48 48">
    <circle cx="24" cy="24" r="22" />
    <circle class="filled" cx="24" cy="24" r="22" pathLength="100" stroke-dasharray="{score * 100} 100" />
  </svg>
  {formatPercent(score)}
</span>

<style>
  span {
    position: relative;
    display: grid;
    flex: none;
    width: 48px;
    height: 48px;
    font-size: var(--small);
    font-weight: 620;
    place-items: center;
  }

  svg {
    position: absolute;
    inset: 0;
    rotate: -90deg;
  }

  circle {
    fill: none;
    stroke: var(--line);
    stroke-width: 3.5;
  }

  .filled {
    stroke: var(--star);
    stroke-linecap: round;
  }
</style>

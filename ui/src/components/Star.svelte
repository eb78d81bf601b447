<script lang="ts">
  let { halves, size }: { halves: number; size: number } = $props();
  const LEFT = "M12 2.6 9.1 8.7 2.4 9.6 7.3 14.2 6.1 20.9 12 17.7";
  const WHOLE = `${LEFT} 17.9 20.9 16.7 14.2 21.6 9.6 14.9 8.7`;
</script>

<svg width={size} height={size} viewBox="0 0 24 24" aria-hidden="true">
  <path class="outline" class:lit={halves > 0} d="{WHOLE}Z" />
  {#if halves > 0}<path class="fill" d="{halves > 1 ? WHOLE : LEFT}Z" />{/if}
</svg>

<style>
  svg {
    display: block;
  }

  .outline {
    fill: none;
    stroke: var(--line-strong);
    stroke-linejoin: round;
    stroke-width: 1.4;
  }

  .lit {
    stroke: var(--star);
  }

  .fill {
    fill: var(--star);
  }
</style>

<script lang="ts">
  import { encode } from "uqr";

  let { text, label }: { text: string; label: string } = $props();
  const { data, size } = $derived(encode(text, { border: 4 }));
  const squares = $derived(
    data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join(""),
  );
</script>

<!-- Black on white in both themes: some scanners read nothing else. -->
<svg role="img" aria-label={label} viewBox="0 0 {size} {size}" width={size * 4} shape-rendering="crispEdges">
  <rect width={size} height={size} fill="white" />
  <path d={squares} fill="black" />
</svg>

<style>
  svg {
    align-self: center;
    border-radius: var(--radius-large);
  }
</style>

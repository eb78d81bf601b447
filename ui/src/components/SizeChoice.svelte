<script lang="ts">
  import type { Size } from "../ipc";
  import Segments from "./Segments.svelte";

  let { label, chosen, onchange }: { label: string; chosen: Size; onchange: (size: Size) => void } = $props();
  const choices: [Size, string][] = [
    ["standard", "Standard"],
    ["original", "Original"],
  ];
</script>

<Segments {label} {choices} {chosen} {onchange} />

<script lang="ts">
  import { Heart } from "@lucide/svelte";

  let { size }: { size: number } = $props();
</script>

<Heart {size} color="var(--heart)" fill="var(--heart)" role="img" aria-label="Liked" />

<script lang="ts">
  import type { OwnWork } from "../entries/own-work.svelte";

  let { own, isLookingUp }: { own: OwnWork; isLookingUp: boolean } = $props();
</script>

<p aria-busy={isLookingUp}>{own.saved?.episodes.length ?? 0}</p>

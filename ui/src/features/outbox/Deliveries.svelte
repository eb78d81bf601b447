<script lang="ts">
  import { useWorkspace } from "../shell/workspace.svelte";
  import Delivery from "./Delivery.svelte";

  const workspace = useWorkspace();
</script>

{#each workspace.deliveries.slice(-3) as item (item.id)}
  <Delivery {item} ondismiss={() => (workspace.justPosted = null)} />
{/each}

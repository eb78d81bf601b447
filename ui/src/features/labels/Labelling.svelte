<script lang="ts">
  import type { Labelling } from "../../ipc";
  import { routeOf } from "../shell/routes";
  import { useWorkspace } from "../shell/workspace.svelte";
  import LabelChips from "./LabelChips.svelte";

  let { labelling }: { labelling: Labelling } = $props();
  const workspace = useWorkspace();
  // The first post is quoted below.
  const named = $derived(labelling.targets.filter(([thing], index) => index > 0 || thing.type !== "post"));
</script>

{#if named.length > 0}
  <p class="row">
    {#each named as [thing, name], index (index)}
      <button class="link one-line" onclick={() => workspace.visit(routeOf(thing, name))}><bdi>{name}</bdi></button>
    {/each}
  </p>
{/if}
<LabelChips labels={labelling.labels} inFull />

<style>
  p {
    flex-wrap: wrap;
    gap: 2px 14px;
    font-size: 15px;
  }
</style>

<!-- Gives logic the contexts and the lifetime that a screen would. -->
<script lang="ts">
  import { untrack, type Component } from "svelte";

  import { provideLayer, type Layer } from "../components/layer";
  import { provideWorkspace, type Workspace } from "../features/shell/workspace.svelte";

  interface Props {
    workspace: Workspace;
    layer: Layer;
    setUp: () => void;
    shown?: { component: Component; props: object };
  }
  let { workspace, layer, setUp, shown }: Props = $props();

  untrack(() => {
    provideWorkspace(workspace);
    provideLayer(layer);
    setUp();
  });
</script>

{#if shown}<shown.component {...shown.props} />{/if}

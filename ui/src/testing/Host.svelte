<!-- Gives logic the contexts and the lifetime that a screen would. -->
<script lang="ts">
  import { untrack } from "svelte";

  import { provideLayer, type Layer } from "../components/layer";
  import { provideWorkspace, type Workspace } from "../features/shell/workspace.svelte";

  let { workspace, layer, setUp }: { workspace: Workspace; layer: Layer; setUp: () => void } = $props();

  untrack(() => {
    provideWorkspace(workspace);
    provideLayer(layer);
    setUp();
  });
</script>

<script lang="ts">
  import Confirm from "../../components/Confirm.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";

  let { id, onclose }: { id: string; onclose: () => void } = $props();
  const workspace = useWorkspace();
</script>

<Confirm
  title="Discard this draft?"
  text="What you wrote is deleted. Your own picture files are not touched."
  action="Discard draft"
  onconfirm={() => workspace.discard(id)}
  {onclose}
/>

<script lang="ts">
  import type { WorkList } from "../../ipc";

  let props: { list: WorkList } = $props();
</script>

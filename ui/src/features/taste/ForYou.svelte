<script lang="ts">
  import type { Medium } from "../../ipc";

  let props: { medium: Medium } = $props();
</script>

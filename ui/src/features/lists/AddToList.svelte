<script lang="ts">
  import type { Work } from "../../ipc";

  let props: { work: Work } = $props();
</script>

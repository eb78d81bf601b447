<!-- Stands where a work would have its poster. -->
<script lang="ts">
  import { RadioTower } from "@lucide/svelte";

  import Poster from "../../components/Poster.svelte";

  let { name }: { name: string } = $props();
</script>

<Poster {name} year={null} icon={RadioTower} isBadge />

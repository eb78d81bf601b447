<!-- Under a poster: the work is begun, or dropped. -->
<script lang="ts">
  import { CircleSlash, Hourglass } from "@lucide/svelte";

  import type { Medium, WorkStatus } from "../../ipc";
  import { MEDIA } from "./media";

  let { medium, status }: { medium: Medium; status: WorkStatus | null } = $props();
</script>

{#if status && status !== "done"}
  {@const Icon = status === "dropped" ? CircleSlash : Hourglass}
  <Icon size={13} role="img" aria-label={MEDIA[medium].statusNames[status]} />
{/if}

<script lang="ts">
  import Choose from "../../components/Choose.svelte";
  import { MEDIA } from "../works/media";
  import type { OwnWork } from "./own-work.svelte";

  let { own }: { own: OwnWork } = $props();
</script>

<Choose
  label="Status"
  choices={{ none: "Not begun", ...MEDIA[own.work.medium].statusNames }}
  bind:chosen={() => own.marks.status ?? "none", (status) => own.setStatus(status === "none" ? null : status)}
/>

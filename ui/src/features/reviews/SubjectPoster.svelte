<script lang="ts">
  import { unhandled } from "../../components/unhandled";
  import type { SubjectView } from "../../ipc";
  import RelayBadge from "../relays/RelayBadge.svelte";
  import WorkPoster from "../works/WorkPoster.svelte";

  let { subject }: { subject: SubjectView } = $props();
  const target = $derived(subject.target);
</script>

{#if target.type === "work"}
  <WorkPoster work={target.value} isPublic />
{:else if target.type === "relay"}
  <RelayBadge name={subject.name} />
{:else}
  {unhandled(target)}
{/if}

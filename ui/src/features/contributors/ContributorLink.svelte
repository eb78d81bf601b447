<script lang="ts">
  import type { Contributor } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  let { contributor, isChip = false }: { contributor: Contributor; isChip?: boolean } = $props();
  const { id, name } = $derived(contributor);
  const workspace = useWorkspace();
</script>

{#if id}
  <button class:chip={isChip} role="link" onclick={() => workspace.visit({ screen: "contributor", id, name })}>
    <bdi>{name}</bdi>
  </button>
{:else}
  <span class:chip={isChip}><bdi>{name}</bdi></span>
{/if}

<style>
  button:not(.chip) {
    text-decoration-line: underline;
    text-decoration-color: var(--line-strong);
    text-underline-offset: 3px;
  }

  button:hover {
    color: var(--accent-text);
  }
</style>

<script lang="ts">
  import type { Snippet } from "svelte";

  import type { Work } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { titleOf, withYear } from "./names";
  import WorkPoster from "./WorkPoster.svelte";

  let { work, isPublic, children }: { work: Work; isPublic?: boolean; children?: Snippet } = $props();
  const workspace = useWorkspace();
  const name = $derived(withYear(titleOf(work), work.year));
</script>

<div>
  <button title={name} onclick={() => workspace.visit({ screen: "work", work })}>
    <WorkPoster {work} {isPublic} /><span class="screen-reader-only">{name}</span>
  </button>
  <div class="caption row muted small">{@render children?.()}</div>
</div>

<style>
  button {
    --poster-width: 100%;
    position: relative;
    display: block;
    width: 100%;
    border-radius: 6px;
    transition: box-shadow var(--quick);
  }

  button:hover {
    box-shadow: 0 0 0 2px var(--star);
  }

  .caption {
    gap: 5px;
    height: 26px;
    white-space: nowrap;
  }
</style>

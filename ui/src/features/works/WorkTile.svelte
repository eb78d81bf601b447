<script lang="ts">
  import type { Snippet } from "svelte";

  import type { Work } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { titleOf, withYear } from "./names";
  import WorkPoster from "./WorkPoster.svelte";

  interface Props {
    work: Work;
    isPublic?: boolean;
    /** Stars and other marks. */
    children?: Snippet;
    /** Under the marks, so that they have the tile's whole width. */
    words?: string;
  }
  let { work, isPublic, children, words }: Props = $props();
  const workspace = useWorkspace();
  const name = $derived(withYear(workspace.posters.titleOf(work) || titleOf(work), work.year));
</script>

<div>
  <button title={name} onclick={() => workspace.visit({ screen: "work", work })}>
    <WorkPoster {work} {isPublic} /><span class="screen-reader-only">{name}</span>
  </button>
  <div class="caption row muted small">{@render children?.()}</div>
  {#if words}<p class="words muted small" title={words}><bdi>{words}</bdi></p>{/if}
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

  /* Only a name of more than two lines is cut. */
  .words {
    display: -webkit-box;
    margin: -3px 0 6px;
    overflow: hidden;
    line-height: 1.3;
    overflow-wrap: break-word;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>

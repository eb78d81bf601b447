<script lang="ts" module>
  export type Look = "wall" | "list";
</script>

<script lang="ts">
  import { Repeat2 } from "@lucide/svelte";
  import type { SvelteSet } from "svelte/reactivity";

  import Stars from "../../components/Stars.svelte";
  import VirtualGrid from "../../components/VirtualGrid.svelte";
  import Liked from "../works/Liked.svelte";
  import { MEDIA } from "../works/media";
  import Unfinished from "../works/Unfinished.svelte";
  import WorkTile from "../works/WorkTile.svelte";
  import DiaryRow from "./DiaryRow.svelte";
  import type { WorkPages } from "./pages.svelte";

  interface Props {
    pages: WorkPages;
    total: number;
    look: Look;
    /** The ids of those chosen for publishing, where any can be. */
    ticked: SvelteSet<string> | null;
    scroller: HTMLElement | undefined;
  }
  let { pages, total, look, ticked, scroller }: Props = $props();
  const length = $derived(total);
  const indexes = $derived(Array.from({ length }, (_, index) => index));
</script>

<VirtualGrid
  items={indexes}
  key={String}
  {scroller}
  cellWidth={look === "wall" ? 128 : undefined}
  gap={look === "wall" ? 10 : 0}
  onsight={(first, last) => pages.see(first, last)}
>
  {#snippet cell(index)}
    {@const own = pages.at(index)}
    {#if !own}
      <div class="skeleton {look}"></div>
    {:else if look === "list"}
      <DiaryRow {own} {ticked} />
    {:else}
      <WorkTile work={own.work}>
        <Unfinished medium={own.work.medium} status={own.status} />
        {#if own.halfStars > 0}<Stars halfStars={own.halfStars} size={12} />{/if}
        {#if own.isLiked}<Liked size={12} />{/if}
        {#if own.entries.some((entry) => entry.isRewatch)}
          <Repeat2 size={13} role="img" aria-label={MEDIA[own.work.medium].againName} />
        {/if}
      </WorkTile>
    {/if}
  {/snippet}
</VirtualGrid>

<style>
  /* As high as what takes their place, so that nothing jumps. */
  .wall {
    aspect-ratio: 2 / 3;
    margin-bottom: 26px;
  }

  .list {
    height: 46px;
    margin: 6px 0;
  }
</style>

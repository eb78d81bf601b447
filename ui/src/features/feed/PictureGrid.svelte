<script lang="ts">
  import { Images } from "@lucide/svelte";
  import { untrack } from "svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import type { Entry, Listing } from "../../ipc";
  import { picturesIn } from "../post/pictures";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { isWhole } from "./rows";
  import { Stream } from "./stream.svelte";
  import StreamList from "./StreamList.svelte";
  import Tile from "./Tile.svelte";

  let { listing, scroller, lack }: { listing: Listing; scroller: HTMLElement | undefined; lack: string } = $props();
  const workspace = useWorkspace();
  const stream = new Stream(
    untrack(() => listing),
    60,
  );

  const isShown = (entry: Entry): boolean => workspace.revealed.has(entry.card.id) || (entry.loadsMedia && !entry.veil);

  /** The arrows go on through the grid, past what is covered. */
  function view(chosen: Entry): void {
    const slides = (stream.rows ?? [])
      .filter(isWhole)
      .filter(isShown)
      .flatMap((entry) => picturesIn(entry.card.blocks).map((picture) => ({ picture, entry })));
    workspace.dialog = { type: "viewer", slides, first: slides.findIndex(({ entry }) => entry.key === chosen.key) };
  }
</script>

<StreamList {stream} {scroller}>
  {#snippet tile(entry)}
    <Tile
      {entry}
      isShown={isShown(entry)}
      onclick={() => (isShown(entry) ? view(entry) : workspace.revealed.add(entry.card.id))}
    />
  {/snippet}
  {#snippet empty()}<EmptyState icon={Images} title="No pictures yet" text={lack} />{/snippet}
</StreamList>

<script lang="ts">
  import { Images } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import { commands, type Entry } from "../../ipc";
  import { picturesIn } from "../post/pictures";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { Stream } from "./stream.svelte";
  import StreamList from "./StreamList.svelte";
  import Tile from "./Tile.svelte";

  const WHOSE: ["following" | "everyone", string][] = [
    ["following", "Following"],
    ["everyone", "Everyone"],
  ];
  const workspace = useWorkspace();
  let whose = $state<"following" | "everyone" | null>(null);
  let scroller: HTMLElement | undefined = $state();
  const stream = $derived(whose && new Stream({ type: "pictures", everyone: whose === "everyone" }, 60));

  commands.page({ type: "home" }, null, 1).then(({ isNewcomer }) => (whose ??= isNewcomer ? "everyone" : "following"));

  const isShown = (entry: Entry): boolean => workspace.revealed.has(entry.card.id) || (entry.loadsMedia && !entry.veil);

  /** The arrows go on through the grid, past what is covered. */
  function view(chosen: Entry): void {
    const slides = (stream?.rows ?? [])
      .filter(isShown)
      .flatMap((entry) => picturesIn(entry.card.blocks).map((picture) => ({ picture, entry })));
    workspace.dialog = { type: "viewer", slides, first: slides.findIndex(({ entry }) => entry.key === chosen.key) };
  }
</script>

<Page title="Pictures" wide bind:scroller>
  {#snippet actions()}
    {#if whose}<Segments
        label="Whose pictures"
        choices={WHOSE}
        chosen={whose}
        onchange={(choice) => (whose = choice)}
      />{/if}
  {/snippet}
  {#if stream}
    {#key stream}
      <StreamList {stream} {scroller}>
        {#snippet tile(entry)}
          <Tile
            {entry}
            isShown={isShown(entry)}
            onclick={() => (isShown(entry) ? view(entry) : workspace.revealed.add(entry.card.id))}
          />
        {/snippet}
        {#snippet empty()}
          <EmptyState
            icon={Images}
            title="No pictures yet"
            text={whose === "everyone"
              ? "Your relays have none to show. Drop one on this window, and be the first."
              : "Neither you nor the people you follow have posted any."}
          />
        {/snippet}
      </StreamList>
    {/key}
  {/if}
</Page>

<script lang="ts">
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import { commands } from "../../ipc";
  import PictureGrid from "./PictureGrid.svelte";

  const WHOSE: ["following" | "everyone", string][] = [
    ["following", "Following"],
    ["everyone", "Everyone"],
  ];
  const LACKS = {
    following: "Neither you nor the people you follow have posted any.",
    everyone: "Your relays have none to show. Drop one on this window, and be the first.",
  };
  let whose = $state<"following" | "everyone" | null>(null);
  let scroller: HTMLElement | undefined = $state();

  commands.page({ type: "home" }, null, 1).then(({ isNewcomer }) => (whose ??= isNewcomer ? "everyone" : "following"));
</script>

<Page title="Pictures" width={1400} bind:scroller>
  {#snippet actions()}
    {#if whose}<Segments
        label="Whose pictures"
        choices={WHOSE}
        chosen={whose}
        onchange={(choice) => (whose = choice)}
      />{/if}
  {/snippet}
  {#if whose}
    {#key whose}<PictureGrid
        listing={{ type: "pictures", everyone: whose === "everyone" }}
        {scroller}
        lack={LACKS[whose]}
      />{/key}
  {/if}
</Page>

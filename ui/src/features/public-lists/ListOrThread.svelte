<!-- What a link to something that can be edited opens. Only the core can tell a list's link from a review's. -->
<script lang="ts">
  import { untrack } from "svelte";

  import { useLayer } from "../../components/layer";
  import { commands } from "../../ipc";
  import Thread from "../feed/Thread.svelte";
  import PublicListPage from "./PublicListPage.svelte";

  let { link }: { link: string } = $props();
  const layer = useLayer();

  /** The layer gave out the keyboard before this page was there to take it. */
  function takeKeyboard(page: HTMLElement): void {
    if (layer.isActive) page.querySelector<HTMLElement>("[data-scroller]")?.focus({ preventScroll: true });
  }
</script>

{#await commands.isListLink(link) then isList}
  <div {@attach (page) => untrack(() => takeKeyboard(page))}>
    {#if isList}<PublicListPage address={link} />{:else}<Thread {link} />{/if}
  </div>
{/await}

<style>
  div {
    height: 100%;
  }
</style>

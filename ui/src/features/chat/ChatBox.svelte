<!-- A chat inside a page that scrolls. -->
<script lang="ts">
  import type { RoomView } from "../../ipc";
  import ChatPanel from "./ChatPanel.svelte";

  let { view }: { view: RoomView } = $props();
</script>

<div {@attach (box) => box.scrollIntoView({ block: "nearest" })}><ChatPanel {view} /></div>

<style>
  div {
    height: 72vh;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    scroll-margin: 20px;
  }
</style>

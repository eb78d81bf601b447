<script lang="ts">
  import { ArrowLeft } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  import { useLayer } from "./layer";

  interface Props {
    /** Without one, the content has its own heading. */
    title?: string;
    width?: number;
    scroller?: HTMLElement;
    actions?: Snippet;
    children: Snippet;
  }
  let { title, width = 700, scroller = $bindable(), actions, children }: Props = $props();
  const layer = useLayer();
</script>

<div class="scroller" tabindex="-1" data-scroller bind:this={scroller}>
  <div class="column stack" style:max-width="{width}px">
    <header class="row">
      {#if layer.back}
        <button class="button icon" aria-label="Back" title="Back (Alt+←)" onclick={layer.back}>
          <ArrowLeft size={18} />
        </button>
      {/if}
      {#if title !== undefined}<h1 class="grow one-line"><bdi>{title}</bdi></h1>{/if}
      {@render actions?.()}
    </header>
    {@render children()}
  </div>
</div>

<style>
  .scroller {
    height: 100%;
    overflow-y: auto;
    outline: none;
  }

  .column {
    margin: 0 auto;
    padding: 26px 28px 64px;
  }

  header {
    min-height: 36px;
  }
</style>

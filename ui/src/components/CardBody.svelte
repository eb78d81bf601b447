<script lang="ts">
  import type { Block } from "../ipc";
  import Gallery from "./Gallery.svelte";
  import WebLink from "./WebLink.svelte";

  let { blocks }: { blocks: Block[] } = $props();
</script>

{#each blocks as block, place (place)}
  {#if block.type === "pictures"}
    <Gallery pictures={block.pictures} />
  {:else}
    <p dir="auto">
      {#each block.spans as span, place (place)}
        {#if span.type === "link"}
          <WebLink url={span.url} text={span.text} />
        {:else}
          <span class:hashtag={span.type === "hashtag"}>{span.text}</span>
        {/if}
      {/each}
    </p>
  {/if}
{/each}

<style>
  p {
    font-size: 15px;
    line-height: 1.55;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }

  .hashtag {
    color: var(--accent-text);
  }
</style>

<script lang="ts">
  import WebLink from "../../components/WebLink.svelte";
  import type { Block } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import Video from "../video/Video.svelte";
  import CustomEmoji from "./CustomEmoji.svelte";
  import Gallery from "./Gallery.svelte";
  import { shape } from "./pictures";
  import Quote from "./Quote.svelte";

  interface Props {
    blocks: Block[];
    /** If there is one, pictures wait for a click, which calls it. */
    onload?: () => void;
    /** Long texts are cut until the reader asks for the rest. */
    brief?: boolean;
  }
  let { blocks, onload, brief = false }: Props = $props();
  const BRIEF_CHARACTERS = 900;
  const BRIEF_LINES = 14;
  const BRIEF_BLOCKS = 8;
  const workspace = useWorkspace();
  let isUnfolded = $state(false);
  const isFolded = $derived(brief && !isUnfolded && (blocks.length > BRIEF_BLOCKS || blocks.some(isLong)));

  function isLong(block: Block): boolean {
    const text = block.type === "text" ? block.spans.map((span) => span.text).join("") : "";
    return text.length > BRIEF_CHARACTERS || text.split("\n").length > BRIEF_LINES;
  }
</script>

{#each isFolded ? blocks.slice(0, BRIEF_BLOCKS) : blocks as block, index (index)}
  {#if block.type === "pictures"}
    <Gallery pictures={block.pictures} {onload} />
  {:else if block.type === "video"}
    {@const ratio = shape(block.video)}
    <div class="video" style:aspect-ratio={ratio} style:max-width="calc(var(--tallest, 520px) * {ratio})">
      <Video video={block.video} start={block.start} covered={!!onload} />
    </div>
  {:else if block.type === "quote"}
    <Quote link={block.link} entry={block.entry} hidden={block.hidden} />
  {:else}
    <p dir="auto" class:folded={isFolded && isLong(block)}>
      {#each block.spans as span, index (index)}
        {#if span.type === "link"}
          <WebLink url={span.url} text={span.text} />
        {:else if span.type === "hashtag"}
          <button onclick={() => workspace.visit({ screen: "search", criteria: { words: span.text } })}>
            {span.text}
          </button>
        {:else if span.type === "mention"}
          <button onclick={() => workspace.visit({ screen: "person", pubkey: span.pubkey })}>{span.text}</button>
        {:else if span.type === "emoji" && onload}
          <button class="waiting" title="Load the pictures of this post" onclick={onload}>{span.text}</button>
        {:else if span.type === "emoji"}
          <CustomEmoji code={span.text} picture={span.picture} />
        {:else if span.type === "reference"}
          <button class="link" onclick={() => workspace.visit({ screen: "thread", link: span.link })}>
            {span.text}
          </button>
        {:else}
          <span>{span.text}</span>
        {/if}
      {/each}
    </p>
  {/if}
{/each}
{#if isFolded}<button class="rest link small" onclick={() => (isUnfolded = true)}>Read it all</button>{/if}

<style>
  p {
    overflow: clip;
    overflow-clip-margin: 4px;
    font-size: var(--post-text, 15px);
    line-height: 1.55;
    overflow-wrap: anywhere;
    /* Each line takes its own direction. */
    unicode-bidi: plaintext;
    white-space: pre-wrap;
  }

  .folded {
    max-height: calc(1.55em * 8);
  }

  button {
    color: var(--accent-text);
  }

  .waiting {
    padding: 0 4px;
    border-radius: 5px;
    background: var(--hover);
    color: var(--muted);
    font-size: 0.85em;
  }

  .video {
    width: 100%;
  }

  .rest {
    align-self: start;
  }
</style>

<script lang="ts">
  import { Copy, Eye, EyeOff } from "@lucide/svelte";

  import { formatNumber } from "../../components/numbers";
  import Picture from "../../components/Picture.svelte";
  import { nameOf } from "../../components/words";
  import type { Entry } from "../../ipc";
  import { picturesIn, whyCovered } from "../post/pictures";

  let { entry, isShown, onclick }: { entry: Entry; isShown: boolean; onclick: () => void } = $props();
  const pictures = $derived(picturesIn(entry.card.blocks));
  const name = $derived(nameOf(entry.author));
  const described = $derived(isShown || !entry.veil ? pictures[0]?.alt : whyCovered(entry.veil));
</script>

{#if pictures[0]}
  <button
    aria-label="{isShown ? 'View' : 'Show'} {described ?? 'a picture'}, by {name}"
    class:shown={isShown}
    {onclick}
  >
    <span class="face"><Picture picture={pictures[0]} covered={!isShown} within={640} /></span>
    {#if !isShown}
      <span class="face why">
        <span class="over-picture small">
          {#if entry.veil}<EyeOff size={14} />{:else}<Eye size={14} />{/if}
          <span dir="auto">{described ?? "Show"}</span>
        </span>
      </span>
    {/if}
    <span class="caption row small">
      <span class="grow one-line"><bdi>{name}</bdi></span>
      {#if pictures.length > 1}<Copy size={13} /> {formatNumber(pictures.length)}{/if}
    </span>
  </button>
{/if}

<style>
  button {
    position: relative;
    aspect-ratio: 1;
    border-radius: 4px;
  }

  button:focus-visible {
    z-index: 1;
  }

  .shown {
    cursor: zoom-in;
  }

  .face {
    position: absolute;
    border-radius: inherit;
    inset: 0;
  }

  .why {
    display: grid;
    padding: 12px;
    place-items: center;
  }

  .caption {
    position: absolute;
    gap: 4px;
    padding: 22px 10px 7px;
    border-radius: inherit;
    background: linear-gradient(transparent, var(--scrim));
    color: var(--on-scrim);
    opacity: 0;
    transition: opacity var(--quick);
    inset: auto 0 0;
  }

  button:is(:hover, :focus-visible) .caption {
    opacity: 1;
  }
</style>

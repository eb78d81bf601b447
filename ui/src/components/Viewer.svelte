<script lang="ts">
  import { ChevronLeft, ChevronRight, Link, X } from "@lucide/svelte";
  import { Dialog } from "bits-ui";

  import type { PictureView } from "../ipc";
  import { copyLinkWithMetadata } from "./copy";
  import Picture from "./Picture.svelte";

  let {
    pictures,
    place = $bindable(),
    onclose,
  }: { pictures: PictureView[]; place: number; onclose: () => void } = $props();
  const picture = $derived(pictures[place]);

  function step(by: number): void {
    place = (place + by + pictures.length) % pictures.length;
  }

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === "ArrowLeft") step(-1);
    if (key === "ArrowRight") step(1);
  }
</script>

<Dialog.Root open onOpenChange={onclose}>
  <Dialog.Portal>
    <Dialog.Content class="scrim" aria-label="Picture {place + 1} of {pictures.length}" {onkeydown}>
      <div class="viewer stack">
        <div class="row">
          <span class="grow small">{place + 1} of {pictures.length}</span>
          {#if picture?.link}
            {@const link = picture.link}
            <button class="row small" onclick={() => copyLinkWithMetadata(link)}>
              <Link size={15} /> Copy link with metadata
            </button>
          {/if}
          {#if pictures.length > 1}
            <button aria-label="Previous picture" onclick={() => step(-1)}><ChevronLeft /></button>
            <button aria-label="Next picture" onclick={() => step(1)}><ChevronRight /></button>
          {/if}
          <button aria-label="Close" onclick={onclose}><X /></button>
        </div>
        {#if picture}
          {#key picture.ticket}<div class="stage"><Picture {picture} whole /></div>{/key}
          {#if picture.alt}<p dir="auto">{picture.alt}</p>{/if}
        {/if}
      </div>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .viewer {
    --accent-text: var(--accent);
    height: 100%;
    padding: 14px 20px 20px;
    background: var(--scrim);
    color: var(--on-scrim);
  }

  button {
    display: flex;
    padding: 4px;
    border-radius: var(--radius);
  }

  .stage {
    flex: 1;
    min-height: 0;
  }

  p {
    max-height: 6em;
    overflow-y: auto;
    text-align: center;
  }
</style>

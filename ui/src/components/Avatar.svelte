<script lang="ts">
  import { feedPictureUrl, type PictureView } from "../ipc";
  import { hueOf } from "./words";

  let { pubkey, picture = null, size = 28 }: { pubkey: string; picture?: PictureView | null; size?: number } = $props();
  const source = $derived(picture && feedPictureUrl(picture.ticket, size > 48 ? 256 : 96));
  let loaded: string | null = $state(null);
</script>

<span style:--from={hueOf(pubkey)} style:--to={hueOf(pubkey) + 50} style:--size="{size}px">
  {#if source}
    <img src={source} alt="" draggable="false" class:loaded={loaded === source} onload={() => (loaded = source)} />
  {/if}
</span>

<style>
  span {
    display: block;
    flex: none;
    width: var(--size);
    height: var(--size);
    overflow: hidden;
    border-radius: 50%;
    background: linear-gradient(140deg, hsl(var(--from) 55% 66%), hsl(var(--to) 50% 38%));
  }

  img {
    display: block;
    width: 100%;
    height: 100%;
    object-fit: cover;
    opacity: 0;
  }

  .loaded {
    opacity: 1;
  }
</style>

<script lang="ts">
  import { feedPictureUrl, type PictureView } from "../ipc";
  import { hueOf } from "./words";

  let { pubkey, picture = null, size = 28 }: { pubkey: string; picture?: PictureView | null; size?: number } = $props();
  const source = $derived(picture && feedPictureUrl(picture.ticket, size > 48 ? 256 : 96));
  const hue = $derived(hueOf(pubkey));
  let loaded: string | null = $state(null);
</script>

<span
  style:width="{size}px"
  style:height="{size}px"
  style:background="linear-gradient(140deg, hsl({hue} 55% 66%), hsl({hue + 50} 50% 38%))"
>
  {#if source}
    <img src={source} alt="" class:loaded={loaded === source} onload={() => (loaded = source)} />
  {/if}
</span>

<style>
  span {
    display: block;
    flex: none;
    overflow: hidden;
    border-radius: 50%;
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

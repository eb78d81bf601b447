<!-- As tall as the text around it. Its code stands in if its picture does not load. -->
<script lang="ts">
  import { feedPictureUrl, type PictureView } from "../../ipc";

  let { code, picture }: { code: string; picture: PictureView } = $props();
  const EDGE = 96;
  let failed: string | null = $state(null);
</script>

{#if failed === picture.ticket}
  <span>{code}</span>
{:else}
  <img src={feedPictureUrl(picture.ticket, EDGE)} alt={code} title={code} onerror={() => (failed = picture.ticket)} />
{/if}

<style>
  /* Square whatever it shows, so that no word moves when it comes. */
  img {
    width: 1.35em;
    height: 1.35em;
    object-fit: contain;
    vertical-align: -0.3em;
  }
</style>

<!-- An emoji as a picture. What holds it gives its name. -->
<script lang="ts">
  import { feedPictureUrl } from "../../ipc";
  import { inTone, type Emoji } from "./emoji";
  import { EMOJI_FONTS } from "./font";

  let { emoji, tone }: { emoji: Emoji; tone: number } = $props();
  let failed: string | undefined = $state();
</script>

{#if emoji.group !== null}
  <span aria-hidden="true" style:font-family={EMOJI_FONTS}>{inTone(emoji, tone)}</span>
{:else if emoji.picture && failed !== emoji.picture.ticket}
  {@const { ticket } = emoji.picture}
  <img src={feedPictureUrl(ticket, 96)} alt="" loading="lazy" onerror={() => (failed = ticket)} />
{:else}
  <span class="code" aria-hidden="true">{emoji.name.slice(0, 3)}</span>
{/if}

<style>
  span,
  img {
    flex: none;
    width: 28px;
    height: 28px;
    font-size: 22px;
    line-height: 28px;
    object-fit: contain;
    text-align: center;
  }

  .code {
    overflow: hidden;
    border-radius: 6px;
    box-shadow: inset 0 0 0 1px var(--line-strong);
    font-size: 11px;
  }
</style>

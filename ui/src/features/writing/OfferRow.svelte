<script lang="ts">
  import Avatar from "../../components/Avatar.svelte";
  import Glyph from "../emoji/Glyph.svelte";
  import { skinTone } from "../emoji/habits";
  import type { Offer } from "./offers";

  let { offer }: { offer: Offer } = $props();

  /** Enough to tell namesakes apart. */
  const shortened = (code: string): string => code.replace(/^nostr:(.{10}).*(.{4})$/, "$1…$2");
</script>

{#if offer.sort === "person"}
  {@const { person, handle, code } = offer.mention}
  <Avatar pubkey={person.pubkey} picture={person.picture} />
  <span class="person grow">
    <strong class="one-line"><bdi>{person.name}</bdi></strong>
    <span class="one-line muted small"><bdi>{handle ?? shortened(code)}</bdi></span>
  </span>
  {#if person.isUser || person.isFollowed}<span class="muted small">{person.isUser ? "You" : "Following"}</span>{/if}
{:else if offer.sort === "hashtag"}
  <span class="one-line">#<bdi>{offer.name}</bdi></span>
{:else}
  {@const { emoji } = offer}
  <Glyph {emoji} tone={skinTone()} />
  <span class="one-line grow">{emoji.group === null ? emoji.text : emoji.name}</span>
  {#if emoji.group === null}<span class="muted small">Yours</span>{/if}
{/if}

<style>
  .person {
    display: grid;
    line-height: 16px;
  }

  strong {
    font-weight: 560;
  }
</style>

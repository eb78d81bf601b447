<!-- Fills its parent: the blurhash at once, then the picture over it. Of a video it shows the still. -->
<script lang="ts" module>
  import { pictureUrl, type PictureView } from "../ipc";

  const SMALL_EDGE = 480;

  function ticketOf({ ticket, video }: PictureView): string | null {
    return video ? video.still : ticket;
  }

  /** So that a small picture which takes another's place shows without a blink. */
  export async function preloadSmall(picture: PictureView): Promise<void> {
    const ticket = ticketOf(picture);
    if (ticket === null) return;
    await Object.assign(new Image(), { src: `${pictureUrl(ticket, SMALL_EDGE)}&try=0` })
      .decode()
      .catch(() => {});
  }
</script>

<script lang="ts">
  import { Film, ImageOff } from "@lucide/svelte";

  import { asFailure, commands, feedPictureUrl } from "../ipc";
  import { placeholder } from "./placeholder";

  interface Props {
    picture: PictureView;
    /** Only the blurhash: nothing is fetched. */
    covered?: boolean;
    whole?: boolean;
    /** A still thumbnail, which spares the page the full picture's memory. */
    small?: boolean;
    /** For feeds: a copy with this longest edge. */
    within?: number;
  }
  let { picture, covered = false, whole = false, small = false, within }: Props = $props();

  /** A picture that is only scrolled past is not worth fetching. */
  const IN_SIGHT_MILLISECONDS = 90;
  // Derived, so that a list that is read again redraws and refetches nothing.
  const blurhash = $derived(picture.blurhash);
  const thumbhash = $derived(picture.thumbhash);
  const ticket = $derived(ticketOf(picture));
  let loaded: string | null = $state(null);
  let tries = $state(0);
  let problem: string | null = $state(null);

  let hasStayed = $state(false);

  $effect(() => {
    const timer = setTimeout(() => (hasStayed = true), IN_SIGHT_MILLISECONDS);
    return () => clearTimeout(timer);
  });

  /** A removed image would hold its decoded pixels until the next full garbage collection. */
  function releasePixels(image: HTMLImageElement): () => void {
    return () => image.removeAttribute("src");
  }

  async function explain(): Promise<void> {
    if (ticket === null) return;
    try {
      await commands.checkPicture(ticket);
      if (tries === 0) tries += 1;
      else problem = "its file is damaged";
    } catch (thrown) {
      problem = asFailure(thrown).message;
    }
  }
</script>

<svelte:window ononline={() => (problem = null)} />

<span class="picture" class:loaded={loaded !== null && loaded === ticket && !covered} class:whole>
  <span class="placeholder" {@attach placeholder(blurhash, thumbhash)}></span>
  {#if ticket === null || (problem && picture.video)}
    {#if small}<span class="film muted"><Film size={22} /></span>{/if}
  {:else if problem}
    <span class="problem small" title={problem}><ImageOff size={20} /><span>Not loaded: {problem}</span></span>
  {:else if !covered && (hasStayed || !within)}
    <img
      src="{within ? feedPictureUrl(ticket, within) : pictureUrl(ticket, small ? SMALL_EDGE : undefined)}&try={tries}"
      alt={picture.alt ?? ""}
      loading="lazy"
      decoding="async"
      onload={() => (loaded = ticket)}
      onerror={explain}
      {@attach releasePixels}
    />
  {/if}
</span>

<style>
  .picture {
    position: relative;
    display: block;
    width: 100%;
    height: 100%;
    overflow: hidden;
    border-radius: inherit;
    container-type: size;
  }

  .placeholder,
  .placeholder > :global(canvas),
  img,
  .film,
  .problem {
    position: absolute;
    width: 100%;
    height: 100%;
    inset: 0;
  }

  .placeholder {
    background: var(--hover);
  }

  img {
    object-fit: cover;
    opacity: 0;
    transition: opacity 240ms ease-out;
  }

  .whole img {
    object-fit: contain;
  }

  .loaded img {
    opacity: 1;
  }

  /* It would show through a transparent picture. */
  .loaded .placeholder {
    visibility: hidden;
    transition: visibility 0s 240ms;
  }

  .film {
    display: grid;
    place-items: center;
  }

  .problem {
    display: grid;
    gap: 6px;
    padding: 12px;
    background: var(--scrim);
    color: var(--on-scrim);
    text-align: center;
    place-content: center;
    place-items: center;
  }

  @container (max-width: 150px) {
    .problem span {
      display: none;
    }
  }
</style>

<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";

  import { fitText } from "./fit-text";
  import { loadFont, measureIn } from "./fonts";
  import { hueOf } from "./words";

  interface Props {
    name: string;
    year: string | number | null;
    /** Shown while there is no name. */
    icon: LucideIcon;
    /** A square that always shows the icon, and never the name. */
    isBadge?: boolean;
    /** A real poster, which fades in over the typographic one. */
    source?: string | null;
  }
  let { name, year, icon: Icon, isBadge = false, source = null }: Props = $props();
  const FACE = "600 serif";
  /** In hundredths of the poster's width. */
  const TITLE_BOX = { width: 82, height: 104, largest: 20, smallest: 9, lineHeight: 1.12 };
  let loaded: string | null = $state(null);
  const paint = $derived(
    `radial-gradient(120% 70% at 50% 0, hsl(${hueOf(name) + 30} 55% 42% / 0.75), transparent 70%), hsl(${hueOf(name)} 42% 17%)`,
  );
  let hasFontFor: string | null = $state(null);
  const lines = $derived.by(() => {
    void hasFontFor;
    return fitText(name, TITLE_BOX, measureIn(FACE));
  });

  $effect(() => {
    const title = name;
    if (title && !isBadge) loadFont(FACE, title).then(() => (hasFontFor = title));
  });
</script>

<div class="poster" class:relay={isBadge} class:blank={!name} style:background={name ? paint : null} aria-hidden="true">
  {#if isBadge}
    <Icon size={34} strokeWidth={1.4} />
  {:else if name}
    <span class="title" dir="auto">
      {#each lines as { text, size }, index (index)}<span style:--size={size}>{text}</span>{/each}
    </span>
    <span class="year">{year}</span>
  {:else}
    <Icon size={28} strokeWidth={1.4} />
  {/if}
  {#if source}<img src={source} alt="" class:loaded={loaded === source} onload={() => (loaded = source)} />{/if}
</div>

<style>
  /* Its letters scale with its width. */
  .poster {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    width: var(--poster-width, 96px);
    aspect-ratio: 2 / 3;
    container-type: size;
    overflow: hidden;
    border-radius: min(6px, 10%);
    box-shadow: inset 0 0 0 1px rgb(255 255 255 / 0.12);
    color: var(--on-scrim);
    text-align: center;
  }

  .relay {
    aspect-ratio: 1;
    border-radius: 20px;
  }

  .blank {
    background: var(--hover);
    box-shadow: none;
    color: var(--muted);
  }

  .title {
    display: flex;
    flex-direction: column;
    align-items: center;
    margin-bottom: 7cqw;
    font-family: var(--serif);
    font-weight: 600;
    line-height: 1.12;
    white-space: nowrap;
  }

  .title span,
  .year {
    font-size: calc(var(--size) * var(--font-correction, 1) * 1cqw);
  }

  .year {
    --size: 9;
    letter-spacing: 0.2em;
  }

  @container (max-width: 50px) {
    .title,
    .year {
      display: none;
    }
  }

  img {
    position: absolute;
    width: 100%;
    height: 100%;
    object-fit: cover;
    opacity: 0;
    transition: opacity 240ms ease-out;
  }

  .loaded {
    opacity: 1;
  }
</style>

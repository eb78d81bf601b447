<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";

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
  let loaded: string | null = $state(null);
  const paint = $derived(
    `radial-gradient(120% 70% at 50% 0, hsl(${hueOf(name) + 30} 55% 42% / 0.75), transparent 70%), hsl(${hueOf(name)} 42% 17%)`,
  );
  // As large as the longest word allows, then smaller again for a title of many words.
  const size = $derived.by(() => {
    const longest = Math.max(...name.split(/\s+/).map((word) => word.length));
    return Math.max(9, Math.min(20, 126 / longest, 78 / Math.sqrt(name.length)));
  });
</script>

<div class="poster" class:relay={isBadge} class:blank={!name} style:background={name ? paint : null} aria-hidden="true">
  {#if isBadge}
    <Icon size={34} strokeWidth={1.4} />
  {:else if name}
    <span class="title" style:font-size="{size / 0.96}cqw" dir="auto">{name}</span>
    <span class="year">{year}</span>
  {:else}
    <Icon size={28} strokeWidth={1.4} />
  {/if}
  {#if source}<img src={source} alt="" class:loaded={loaded === source} onload={() => (loaded = source)} />{/if}
</div>

<style>
  /* Its letters are drawn for a width of 96 pixels, and scale with it. */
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
    max-height: 104cqw;
    margin: 0 9cqw 7cqw;
    overflow: hidden;
    font-family: var(--serif);
    font-weight: 600;
    line-height: 1.1;
    overflow-wrap: anywhere;
  }

  .year {
    font-size: 9cqw;
    letter-spacing: 0.2em;
  }

  @container (max-width: 50px) {
    span {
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

<script lang="ts">
  import { Clapperboard, RadioTower } from "@lucide/svelte";

  import { hueOf } from "./words";

  let { name, year, isFilm }: { name: string; year: string | number | null; isFilm: boolean } = $props();
  // As large as the longest word allows, then smaller again for a title of many words.
  const size = $derived.by(() => {
    const longest = Math.max(...name.split(/\s+/).map((word) => word.length));
    return Math.max(9, Math.min(20, 126 / longest, 78 / Math.sqrt(name.length)));
  });
</script>

<div class="poster" class:relay={!isFilm} class:blank={!name} style:--hue={hueOf(name)} aria-hidden="true">
  {#if !isFilm}
    <RadioTower size={34} strokeWidth={1.4} />
  {:else if name}
    <span class="title" style:font-size="{size}px" dir="auto">{name}</span>
    <span class="year">{year}</span>
  {:else}
    <Clapperboard size={28} strokeWidth={1.4} />
  {/if}
</div>

<style>
  .poster {
    display: flex;
    flex: none;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 7px;
    width: 96px;
    height: 144px;
    padding: 9px;
    overflow: hidden;
    border-radius: 6px;
    background:
      radial-gradient(120% 70% at 50% 0, hsl(calc(var(--hue) + 30) 55% 42% / 0.75), transparent 70%),
      hsl(var(--hue) 42% 17%);
    box-shadow: inset 0 0 0 1px rgb(255 255 255 / 0.12);
    color: var(--on-scrim);
    text-align: center;
  }

  .relay {
    height: 96px;
    border-radius: 20px;
  }

  .blank {
    background: var(--hover);
    box-shadow: none;
    color: var(--muted);
  }

  .title {
    max-height: 100px;
    overflow: hidden;
    font-family: var(--serif);
    font-weight: 600;
    line-height: 1.1;
    overflow-wrap: anywhere;
  }

  .year {
    font-size: 9px;
    letter-spacing: 0.2em;
  }
</style>

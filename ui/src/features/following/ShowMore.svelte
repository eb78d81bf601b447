<!-- A list that starts short, and doubles on request. -->
<script lang="ts" generics="Item">
  import { tick, type Snippet } from "svelte";

  interface Props {
    label: string;
    items: Item[];
    keyOf: (item: Item) => string;
    /** How many it starts with. */
    first: number;
    /** In the plural. */
    noun: string;
    gap?: string;
    item: Snippet<[Item]>;
  }
  let { label, items, keyOf, first, noun, gap = "0 28px", item }: Props = $props();
  let more = $state(0);
  let list: HTMLElement | undefined = $state();

  async function showMore(): Promise<void> {
    const shown = first + more;
    more += shown;
    await tick();
    list?.children[shown]?.querySelector("button")?.focus();
  }
</script>

<ul aria-label={label} style:gap bind:this={list}>
  {#each items.slice(0, first + more) as one (keyOf(one))}{@render item(one)}{/each}
</ul>
{#if items.length > first + more}<button class="button quiet" onclick={showMore}>Show more {noun}</button>{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(310px, 100%), 1fr));
  }

  button {
    align-self: center;
  }
</style>

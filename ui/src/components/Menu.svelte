<script lang="ts" module>
  import type { LucideIcon } from "@lucide/svelte";

  export interface MenuItem {
    name: string;
    icon: LucideIcon;
    choose: () => unknown;
  }
</script>

<script lang="ts">
  import { Ellipsis } from "@lucide/svelte";

  /** The menu is made only when it opens, since every row of a feed has one, also on the first frame. */
  let { label, items }: { label: string; items: () => MenuItem[] } = $props();
  let button: HTMLElement | undefined = $state();
  let isOpen = $state(false);

  function close(): void {
    isOpen = false;
    button?.focus({ preventScroll: true });
  }
</script>

<button
  class="button icon"
  aria-label={label}
  aria-haspopup="menu"
  aria-expanded={isOpen}
  title={label}
  onclick={() => (isOpen = !isOpen)}
  bind:this={button}
>
  <Ellipsis size={16} />
</button>
{#if isOpen}
  {#await import("./OpenMenu.svelte") then { default: OpenMenu }}
    <OpenMenu {button} items={items()} onclose={close} />
  {/await}
{/if}

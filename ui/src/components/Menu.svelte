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
  import { DropdownMenu } from "bits-ui";

  /** The menu is made only when it opens, since every row of a feed has one. */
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
  <DropdownMenu.Root open onOpenChange={close}>
    <DropdownMenu.Portal>
      <DropdownMenu.Content
        class="menu"
        align="end"
        sideOffset={4}
        collisionPadding={8}
        preventScroll={false}
        customAnchor={button}
        onInteractOutside={(event) => button?.contains(event.target as Node) && event.preventDefault()}
      >
        {#each items() as { name, icon: Icon, choose }, place (place)}
          <DropdownMenu.Item onSelect={choose}>
            {#snippet child({ props })}
              <button {...props} class="row"><Icon size={15} /> <span class="one-line">{name}</span></button>
            {/snippet}
          </DropdownMenu.Item>
        {/each}
      </DropdownMenu.Content>
    </DropdownMenu.Portal>
  </DropdownMenu.Root>
{/if}

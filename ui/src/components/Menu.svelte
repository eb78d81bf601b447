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

  /** The items are made only when it opens. */
  let { label, items }: { label: string; items: () => MenuItem[] } = $props();
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger class="button icon" aria-label={label} title={label}>
    <Ellipsis size={16} />
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="menu" align="end" sideOffset={4} collisionPadding={8} preventScroll={false}>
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

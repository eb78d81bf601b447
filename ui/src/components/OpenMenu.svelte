<script lang="ts">
  import { DropdownMenu } from "bits-ui";

  import type { MenuItem } from "./Menu.svelte";

  let { button, items, onclose }: { button: HTMLElement | undefined; items: MenuItem[]; onclose: () => void } =
    $props();
</script>

<DropdownMenu.Root open onOpenChange={onclose}>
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
      {#each items as { name, icon: Icon, choose }, index (index)}
        <DropdownMenu.Item onSelect={choose}>
          {#snippet child({ props })}
            <button {...props} class="row"><Icon size={15} /> <span class="one-line">{name}</span></button>
          {/snippet}
        </DropdownMenu.Item>
      {/each}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

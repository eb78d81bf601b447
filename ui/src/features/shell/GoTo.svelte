<script lang="ts">
  import { Clapperboard, Plus, RadioTower } from "@lucide/svelte";
  import { Command, Dialog } from "bits-ui";

  import { PLACES } from "./places";
  import { useWorkspace } from "./workspace.svelte";

  let { onclose }: { onclose: () => void } = $props();
  const workspace = useWorkspace();
  const choices = [
    { name: "New post", icon: Plus, go: () => workspace.compose("post") },
    { name: "Review a film", icon: Clapperboard, go: () => workspace.compose("film") },
    { name: "Review a relay", icon: RadioTower, go: () => workspace.compose("relay") },
    ...PLACES.map(({ name, icon, screen }) => ({ name, icon, go: () => workspace.show(screen) })),
  ];

  function choose(go: () => unknown): void {
    onclose();
    go();
  }
</script>

<Dialog.Root open onOpenChange={onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="scrim" />
    <Dialog.Content class="dialog" aria-label="Go to">
      <div class="palette">
        <Command.Root label="Go to" loop>
          <Command.Input class="input" placeholder="Go to…" />
          <Command.List>
            <Command.Empty class="muted">Nothing by that name.</Command.Empty>
            {#each choices as { name, icon: Icon, go } (name)}
              <Command.Item class="row" value={name} onSelect={() => choose(go)}>
                <Icon size={16} />
                {name}
              </Command.Item>
            {/each}
          </Command.List>
        </Command.Root>
      </div>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .palette {
    padding: 10px;
  }

  .palette :global(input) {
    margin-bottom: 8px;
  }

  .palette :global(:is([data-command-item], [data-command-empty])) {
    padding: 7px 10px;
    border-radius: var(--radius);
    cursor: pointer;
  }

  .palette :global([data-selected]) {
    background: var(--accent-wash);
  }
</style>

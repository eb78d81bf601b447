<script lang="ts">
  import { Import, Rss, Info, Link, Tags } from "@lucide/svelte";
  import { Command, Dialog } from "bits-ui";

  import { toasts } from "../../components/toasts.svelte";
  import { commands } from "../../ipc";
  import { describeKind, WRITING_KINDS } from "../compose/kinds";
  import { session } from "../welcome/session.svelte";
  import FoundWork from "../works/FoundWork.svelte";
  import { ALL_MEDIA } from "../works/media";
  import { keyOf } from "../works/names";
  import { WorkSearch } from "../works/search.svelte";
  import { OWN_SCREENS, BROWSING_SCREENS } from "./routes";
  import { useWorkspace } from "./workspace.svelte";

  let { onclose }: { onclose: () => void } = $props();
  const workspace = useWorkspace();
  const choices = [
    ...WRITING_KINDS.map((kind) => {
      const { heading, icon } = describeKind(kind);
      return { name: heading, icon, go: () => workspace.compose(kind) };
    }),
    ...[...BROWSING_SCREENS, ...OWN_SCREENS].map(({ name, icon, screen }) => ({
      name,
      icon,
      go: () => workspace.show({ screen }),
    })),
    { name: "Import from Letterboxd, IMDb and others", icon: Import, go: commands.pickExport },
    { name: "Labels", icon: Tags, go: () => workspace.show({ screen: "labels" }) },
    { name: "About Matinee", icon: Info, go: () => (session.showsAbout = true) },
    ...workspace.savedSearches.map((saved) => ({
      name: `Feed: ${saved.name}`,
      icon: Rss,
      go: () => workspace.show({ screen: "search", saved }),
    })),
  ];
  let typed = $state("");
  const words = $derived(typed.toLowerCase().split(/\s+/));
  const matching = $derived(
    /\bn(pub|profile|ote|event|addr)1/i.test(typed)
      ? [{ name: "Open this link", icon: Link, go: openerOf(typed) }]
      : choices.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word))),
  );
  // Neither a screen's name nor a Nostr code is anything for a catalogue to hear.
  const search = new WorkSearch(() => ({
    typed: typed.trim(),
    media: ALL_MEDIA,
    followsAnyLink: true,
    asksCatalogues: matching.length === 0,
  }));

  function openerOf(link: string): () => Promise<void> {
    return async () => {
      if (!(await workspace.visitNostrLink(link))) toasts.warn("That link names no person, post or list.");
    };
  }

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
        <Command.Root label="Go to" loop shouldFilter={false}>
          <Command.Input class="input" placeholder="Go to a screen, a title or a link…" bind:value={typed} />
          <Command.List tabindex={0}>
            <Command.Viewport>
              {#each matching as { name, icon: Icon, go } (name)}
                <Command.Item class="row" value={name} onSelect={() => choose(go)}>
                  <Icon size={16} />
                  {name}
                </Command.Item>
              {/each}
              {#each search.found as view (keyOf(view.work))}
                {@const { work } = view}
                <Command.Item
                  class="row"
                  value={keyOf(work)}
                  onSelect={() => choose(() => workspace.visit({ screen: "work", work }))}
                >
                  <FoundWork {view} withMedium />
                </Command.Item>
              {/each}
            </Command.Viewport>
          </Command.List>
          <p class="muted small" role="status">{search.status}</p>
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

  .palette :global([data-command-item]) {
    padding: 7px 10px;
    border-radius: var(--radius);
    cursor: pointer;
  }

  p:not(:empty) {
    padding: 7px 10px;
  }

  .palette :global([data-command-list]) {
    max-height: 55vh;
    overflow-y: auto;
  }

  .palette :global([data-selected]) {
    background: var(--accent-wash);
  }
</style>

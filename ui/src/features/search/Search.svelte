<script lang="ts">
  import { Bookmark, Search, Trash2 } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import { commands, type Criteria, type SavedSearch } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { blankCriteria, isBlank } from "./criteria";
  import Results from "./Results.svelte";
  import SearchForm from "./SearchForm.svelte";

  let { criteria, saved }: { criteria?: Partial<Criteria>; saved?: SavedSearch } = $props();
  const PEOPLE_FIELDS = ["author", "repliesTo", "mentions"] as const;
  const workspace = useWorkspace();
  const searching = new Attempt();
  const given = untrack(() => saved?.alternatives ?? [{ ...blankCriteria(), ...criteria }]);
  let typed = $state(structuredClone(given));
  let searched: Criteria[] | null = $state.raw(given.every(isBlank) ? null : given);
  let scroller: HTMLElement | undefined = $state();
  let isEditing = $state(untrack(() => !saved));
  let isNaming = $state(false);
  let name = $state(untrack(() => saved?.name ?? ""));

  async function search(): Promise<void> {
    const alternatives = $state.snapshot(typed);
    const words = alternatives.length === 1 ? (alternatives[0]?.words ?? "") : "";
    // Only a link: a bare id or number may be what a post is searched by.
    if (words.includes("/") && (await workspace.visitLinkedWork(words))) return;
    if (await workspace.visitNostrLink(words)) return;
    for (const alternative of alternatives) {
      for (const field of PEOPLE_FIELDS) {
        const person = await commands.locate(alternative[field]);
        if (person?.type === "person") alternative[field] = person.pubkey;
      }
    }
    searched = alternatives.every(isBlank) ? null : alternatives;
  }

  async function forget(id: string): Promise<void> {
    const forgetting = commands.forgetSearch(id).then(() => workspace.readSavedSearches());
    await workspace.goWhenDone(forgetting, () => workspace.show({ screen: "search" }));
  }
</script>

<Page title={saved?.name ?? "Search"} bind:scroller>
  {#snippet actions()}
    {#if saved}
      {#if !isEditing}<button class="button" onclick={() => (isEditing = true)}>Change</button>{/if}
      <button
        class="button icon"
        aria-label="Remove this feed"
        title="Remove this feed"
        onclick={() => forget(saved.id)}
      >
        <Trash2 size={15} />
      </button>
    {/if}
  {/snippet}
  {#if isEditing}<SearchForm bind:alternatives={typed} onsearch={() => searching.run(search)} />{/if}
  <Notice text={searching.failure?.message} />
  {#if searched}
    {#key searched}
      <Results alternatives={searched} {scroller}>
        {#snippet actions()}
          {#if isEditing}<button class="button quiet" onclick={() => (isNaming = true)}>
              <Bookmark size={15} /> Save as a feed
            </button>{/if}
        {/snippet}
      </Results>
    {/key}
  {:else}
    <EmptyState
      icon={Search}
      title="Find posts and people"
      text="Type words, or “a phrase” in quotes. Paste an npub, a post’s link or a name@domain address to open it."
    >
      <button class="button" onclick={() => workspace.visit({ screen: "search", criteria: { postType: "labels" } })}>
        Browse labels
      </button>
      <button class="button" onclick={() => workspace.visit({ screen: "labels" })}>Label something</button>
    </EmptyState>
  {/if}
</Page>
{#if isNaming}
  <FormDialog
    title="Save as a feed"
    action="Save feed"
    onsubmit={() => commands.saveSearch(name, searched ?? []).then(() => workspace.readSavedSearches())}
    onclose={() => (isNaming = false)}
  >
    <label class="field">
      <span>Its name in the sidebar</span><input class="input" dir="auto" bind:value={name} />
    </label>
  </FormDialog>
{/if}

<!-- Leads to the works and lists in which two computers changed one text. -->
<script lang="ts">
  import { Merge } from "@lucide/svelte";

  import Banner from "../../components/Banner.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import { oneAtATime } from "../../components/one-at-a-time";
  import { count } from "../../components/words";
  import { commands, type KeptBoth } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  const LISTED = 100;
  const workspace = useWorkspace();
  let kept: KeptBoth[] = $state.raw([]);
  let isListing = $state(false);

  const read = oneAtATime(async () => (kept = await commands.keptBoth()), 1000);
  $effect(() => {
    workspace.changes.track(["library"]);
    read();
  });

  function open({ work, listId }: KeptBoth): void {
    isListing = false;
    if (work) workspace.show({ screen: "work", work });
    else if (listId) workspace.show({ screen: "list", id: listId });
  }

  async function dismiss(): Promise<void> {
    await commands.dismissKeptBoth();
    kept = [];
  }
</script>

{#if kept[0]}
  {@const first = kept[0]}
  {@const where = kept.length === 1 ? first.name : count(kept.length, "place")}
  <Banner icon={Merge} title="Two computers changed the same text in {where}." text="Both versions are kept.">
    <button class="link" onclick={() => (kept.length === 1 ? open(first) : (isListing = true))}>Show</button>
    <button class="link" onclick={dismiss}>Dismiss</button>
  </Banner>
{/if}
{#if isListing}
  <FormDialog
    title="Both versions are kept"
    action="Dismiss all"
    onsubmit={dismiss}
    onclose={() => (isListing = false)}
  >
    <p class="muted">Each text now holds the words from both computers. Edit it to keep what you like.</p>
    <ul class="stack">
      {#each kept.slice(0, LISTED) as one, place (place)}
        <li><button type="button" class="link" onclick={() => open(one)}>{one.name}</button></li>
      {/each}
    </ul>
    {#if kept.length > LISTED}<p class="muted small">And {count(kept.length - LISTED, "other")}.</p>{/if}
  </FormDialog>
{/if}

<style>
  ul {
    gap: 6px;
  }

  li button {
    text-align: start;
  }
</style>

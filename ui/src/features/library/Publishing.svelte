<!-- Publishes the ticked reviews, or else all that pass the filter, and says how far that is. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { SvelteSet } from "svelte/reactivity";

  import FormDialog from "../../components/FormDialog.svelte";
  import Notice from "../../components/Notice.svelte";
  import { formatNumber } from "../../components/numbers";
  import { count } from "../../components/words";
  import { commands, type LibraryFilter } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import Delivery from "../outbox/Delivery.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { shortfallInWords } from "./words";

  interface Props {
    filter: LibraryFilter;
    /** Of those that pass the filter. */
    unpublished: number;
    ticked: SvelteSet<string>;
    /** Stands before the button. */
    children: Snippet;
  }
  let { filter, unpublished, ticked, children }: Props = $props();
  const workspace = useWorkspace();
  let isAsking = $state(false);
  let waiting = $state(0);
  let shortfall: string | undefined = $state();
  const amount = $derived(ticked.size || unpublished);

  onChange(["library"], async () => (waiting = await commands.waitingToPublish()), 800);

  async function publish(): Promise<void> {
    const asked = amount;
    const queued = await (ticked.size > 0 ? commands.publishWorks([...ticked]) : commands.publishFiltered(filter));
    shortfall = shortfallInWords(asked, queued);
    ticked.clear();
  }
</script>

<div class="row">
  {@render children()}
  {#if amount > 0}
    <button class="button" onclick={() => (isAsking = true)}>
      Publish {ticked.size > 0 ? `${formatNumber(ticked.size)} chosen` : count(unpublished, "review")}…
    </button>
  {/if}
</div>
<Notice calm text={shortfall} ondismiss={() => (shortfall = undefined)} />
{#if waiting > 0}
  <Notice calm text="Publishing: {formatNumber(waiting)} to go, a few seconds apart, while Matinee is open.">
    <button class="button quiet" onclick={() => commands.stopPublishing()}>Stop</button>
  </Notice>
  {#each workspace.unsent.filter((item) => item.problem) as item (item.id)}<Delivery {item} />{/each}
{/if}
{#if isAsking}
  <FormDialog
    title="Publish {count(amount, 'review')}?"
    action="Publish"
    onsubmit={publish}
    onclose={() => (isAsking = false)}
  >
    <p class="muted">
      Their stars and words become public, with the day you wrote them. The days you watched them and your tags never
      do. Each replaces any review of that work that you have published.
    </p>
    <p class="muted">
      A work's newest words go out, unless you have chosen another entry on its page. To publish only some, narrow the
      diary, or tick them in its list.
    </p>
  </FormDialog>
{/if}

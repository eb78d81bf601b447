<script lang="ts">
  import { Heart, ListCheck, ListPlus, Plus } from "@lucide/svelte";
  import { Popover } from "bits-ui";

  import Notice from "../../components/Notice.svelte";
  import { formatNumber } from "../../components/numbers";
  import { toasts } from "../../components/toasts.svelte";
  import { count } from "../../components/words";
  import { asFailure, type Work } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import DetailsDialog from "./DetailsDialog.svelte";
  import { ListChoices } from "./list-choices.svelte";
  import { MOST_FAVOURITES } from "./words";

  let { work }: { work: Work } = $props();
  const FILTERED_FROM = 8;
  const choices = new ListChoices(() => work);
  let isOpen = $state(false);
  let isCreating = $state(false);
  let typed = $state("");
  let problem = $state("");
  const holding = $derived(choices.all.filter((choice) => choice.item).length);
  const shown = $derived(choices.all.filter(({ name }) => name.toLowerCase().includes(typed.trim().toLowerCase())));
  const read = onChange(["library"], () => choices.read(), 500);

  // A catalogue may give the work ids under which a list has it.
  $effect(() => {
    void work;
    read();
  });

  async function set(id: string, isOn: boolean, box?: HTMLInputElement): Promise<void> {
    problem = "";
    await choices.set(id, isOn).catch((thrown) => {
      problem = asFailure(thrown).message;
      if (box) box.checked = !isOn;
    });
  }

  const addToNew = (id: string): Promise<void> =>
    choices.set(id, true).then(() => toasts.say("Added to your new list"));
</script>

<Popover.Root bind:open={isOpen} onOpenChange={() => (problem = typed = "")}>
  <Popover.Trigger class="button">
    {#if holding > 0}<ListCheck size={15} /> On {count(holding, "list")}{:else}<ListPlus size={15} /> Add to list{/if}
  </Popover.Trigger>
  <Popover.Portal>
    <Popover.Content
      class="menu"
      role="dialog"
      aria-label="Your lists"
      align="start"
      sideOffset={4}
      collisionPadding={8}
    >
      <div class="choices stack">
        {#if choices.all.length >= FILTERED_FROM}
          <input class="input" aria-label="Find a list" placeholder="Find a list" bind:value={typed} />
        {/if}
        <ul>
          {#each shown as { id, name, length, isFavourites, item } (isFavourites || id)}
            <li>
              <label class="row">
                <input
                  type="checkbox"
                  checked={!!item}
                  onchange={({ currentTarget: box }) => set(id, box.checked, box)}
                />
                <bdi class="one-line">{name}</bdi>
                {#if isFavourites}<Heart size={13} color="var(--heart)" fill="var(--heart)" />{/if}
                <span class="length muted small">
                  {formatNumber(length)}{isFavourites ? ` of ${formatNumber(MOST_FAVOURITES)}` : ""}
                </span>
              </label>
              {#if !item && choices.removed[id]?.hadNote}
                <button class="link small" onclick={() => set(id, true)}>Its note went too. Undo</button>
              {/if}
            </li>
          {:else}
            <li class="none muted">No list has that name.</li>
          {/each}
        </ul>
        <Notice text={problem} />
        <button class="new row" onclick={() => ([isOpen, isCreating] = [false, true])}>
          <Plus size={16} /> New list…
        </button>
      </div>
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>
{#if isCreating}<DetailsDialog list={null} oncreated={addToNew} onclose={() => (isCreating = false)} />{/if}

<style>
  .choices {
    gap: 4px;
    width: 280px;
    max-height: min(420px, var(--bits-popover-content-available-height) - 10px);
  }

  ul {
    overflow-y: auto;
    border-bottom: 1px solid var(--line);
  }

  label,
  .none {
    gap: 10px;
    padding: 6px 10px;
    border-radius: var(--radius);
  }

  label {
    cursor: pointer;
  }

  label:hover,
  .new:hover {
    background: var(--hover);
  }

  .choices button:focus-visible {
    outline: 2px solid var(--accent-text);
    outline-offset: -2px;
  }

  .length {
    flex: none;
    margin-inline-start: auto;
  }

  li .link {
    padding: 0 10px 6px 36px;
  }
</style>

<script lang="ts">
  import { ArrowUp, X } from "@lucide/svelte";

  import { Attempt } from "./attempt.svelte";
  import Notice from "./Notice.svelte";

  interface Props {
    noun: string;
    example: string;
    addresses: string[];
    ranked?: boolean;
    /** What follows from having none. */
    withNone?: string;
    /** Rejects if an address is no good. */
    onchange: (addresses: string[]) => Promise<void>;
  }
  let {
    noun,
    example,
    addresses,
    ranked = false,
    withNone = "Posts that need one wait in the outbox.",
    onchange,
  }: Props = $props();
  const change = new Attempt();
  let typed = $state("");

  function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    return change.run(async () => {
      await onchange([...addresses, typed]);
      typed = "";
    });
  }
</script>

<ul>
  {#each addresses as address, index (address)}
    {@const others = addresses.toSpliced(index, 1)}
    <li class="row">
      <span class="grow one-line">{address}</span>
      {#if ranked && index > 0}
        <button
          class="button icon"
          aria-label="Move {address} up"
          onclick={() => change.run(() => onchange(others.toSpliced(index - 1, 0, address)))}
        >
          <ArrowUp size={15} />
        </button>
      {/if}
      <button class="button icon" aria-label="Remove {address}" onclick={() => change.run(() => onchange(others))}>
        <X size={15} />
      </button>
    </li>
  {:else}
    <li class="row muted">None yet. {withNone}</li>
  {/each}
</ul>
<form class="row" onsubmit={add}>
  <input class="input" aria-label="New {noun}" placeholder={example} spellcheck="false" bind:value={typed} />
  <button class="button" disabled={!typed.trim()}>Add {noun}</button>
</form>
<Notice text={change.failure?.message} />

<style>
  li {
    min-height: 38px;
    border-bottom: 1px solid var(--line);
  }
</style>

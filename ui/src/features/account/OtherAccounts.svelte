<script lang="ts">
  import Avatar from "../../components/Avatar.svelte";
  import { commands, type Account } from "../../ipc";
  import { session } from "../welcome/session.svelte";

  let { current }: { current: string } = $props();
  let accounts: [Account, string | null][] = $state.raw([]);
  const others = $derived(accounts.filter(([{ pubkey }]) => pubkey !== current));
  commands.accounts().then((saved) => (accounts = saved));
</script>

{#if others.length > 0}
  <ul aria-label="Your other accounts">
    {#each others as [account, name] (account.pubkey)}
      <li class="row">
        <Avatar pubkey={account.pubkey} />
        <span class="grow one-line"><bdi>{name ?? account.npub}</bdi></span>
        {#if account.keyHome === "nowhere"}<span class="chip small">Only reads</span>{/if}
        <button
          class="button"
          aria-label="Switch to {name ?? account.npub}"
          onclick={() => session.switchAccount(account)}
        >
          Switch
        </button>
      </li>
    {/each}
  </ul>
{/if}

<style>
  li {
    min-height: 50px;
    border-top: 1px solid var(--line);
  }
</style>

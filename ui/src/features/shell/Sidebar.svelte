<script lang="ts">
  import { Clapperboard, Plus, RadioTower } from "@lucide/svelte";

  import Avatar from "../../components/Avatar.svelte";
  import Logo from "../../components/Logo.svelte";
  import { PLACES } from "./places";
  import { useWorkspace, type Screen } from "./workspace.svelte";

  const workspace = useWorkspace();
  const counts: Partial<Record<Screen, number>> = $derived({
    drafts: workspace.drafts?.length,
    outbox: workspace.unsent.length,
  });
</script>

<nav aria-label="Matinee">
  <div class="brand row"><Logo size={28} /> Matinee</div>
  <button class="button" class:primary={!workspace.draft} title="Ctrl+N" onclick={() => workspace.compose("post")}>
    <Plus size={16} /> New post
  </button>
  <button class="item row" onclick={() => workspace.compose("film")}><Clapperboard size={17} /> Review a film</button>
  <button class="item row" onclick={() => workspace.compose("relay")}><RadioTower size={17} /> Review a relay</button>
  <hr />
  {#each PLACES as { screen, name, icon: Icon } (screen)}
    <button
      class="item row"
      aria-current={workspace.screen === screen && !workspace.draft ? "page" : undefined}
      onclick={() => workspace.show(screen)}
    >
      <Icon size={17} />
      <span class="grow">{name}</span>
      {#if counts[screen]}<span class="count" class:urgent={screen === "outbox"}>{counts[screen]}</span>{/if}
    </button>
  {/each}
  <button class="account item row" onclick={() => workspace.show("settings")}>
    <Avatar pubkey={workspace.account.pubkey} />
    <span class="grow">
      <strong>{workspace.mode === "practice" ? "Practice account" : "Your account"}</strong>
      <span class="key small one-line">{workspace.account.npub}</span>
    </span>
  </button>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    width: 196px;
    padding: 16px 10px 10px;
    border-right: 1px solid var(--line);
    background: var(--side);
    -webkit-user-select: none;
    user-select: none;
  }

  .brand {
    margin: 0 6px 14px;
    font: 580 20px var(--serif);
  }

  .button {
    margin-bottom: 6px;
  }

  hr {
    margin: 8px 10px;
    border: 0;
    border-top: 1px solid var(--line);
  }

  .item {
    gap: 10px;
    padding: 6px 10px;
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 500;
  }

  .item:hover,
  .item[aria-current] {
    background: var(--hover);
    color: var(--text);
  }

  .count {
    min-width: 20px;
    border-radius: 10px;
    font-size: var(--small);
    text-align: center;
  }

  .urgent {
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 650;
  }

  .account {
    margin-top: auto;
    line-height: 1.3;
  }

  strong {
    color: var(--text);
    font-size: 13px;
    font-weight: 560;
  }

  .key {
    display: block;
  }
</style>

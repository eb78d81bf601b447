<script lang="ts">
  import { Rss, Import, Plus, Star, type LucideIcon } from "@lucide/svelte";

  import Avatar from "../../components/Avatar.svelte";
  import Logo from "../../components/Logo.svelte";
  import { formatNumber } from "../../components/numbers";
  import { tally } from "../../components/words";
  import { OWN_SCREENS, BROWSING_SCREENS, type Route } from "./routes";
  import { useWorkspace } from "./workspace.svelte";

  const workspace = useWorkspace();
  const counts: Record<string, string | number | undefined> = $derived({
    activity: workspace.unseenActivity?.count && tally(workspace.unseenActivity),
    drafts: workspace.drafts?.length,
    outbox: workspace.unsent.filter((item) => !item.isMinor || item.problem).length,
  });
  const accountName = $derived.by(() => {
    const { name } = workspace.user;
    if (name && !name.startsWith("npub1")) return name;
    return workspace.mode === "practice" ? "Practice account" : "Your account";
  });
  /** Each saved search has an entry of its own. */
  const entryKeyOf = (route: Route | undefined): string | undefined =>
    (route?.screen === "search" && route.saved?.id) || route?.screen;
</script>

{#snippet link(route: Route, name: string, Icon: LucideIcon)}
  {@const count = counts[route.screen]}
  <button
    class="place row"
    aria-current={entryKeyOf(workspace.trail[0]) === entryKeyOf(route) && !workspace.draft ? "page" : undefined}
    onclick={() => workspace.show({ ...route })}
  >
    <Icon size={17} />
    <span class="grow one-line">{name}</span>
    {#if count}<span class="count" class:urgent={route.screen !== "drafts"}>
        {typeof count === "number" ? formatNumber(count) : count}
      </span>{/if}
  </button>
{/snippet}

<nav aria-label="Matinee">
  <div class="brand row"><Logo size={28} /> Matinee</div>
  <button class="button" class:primary={!workspace.draft} title="Ctrl+N" onclick={() => workspace.compose("post")}>
    <Plus size={16} /> New post
  </button>
  <button class="place row" onclick={() => workspace.compose("film")}><Star size={17} /> Review a film</button>
  <hr />
  {#each BROWSING_SCREENS as { screen, name, icon } (screen)}{@render link({ screen }, name, icon)}{/each}
  {#if workspace.importing}{@render link({ screen: "import" }, "Import", Import)}{/if}
  {#each workspace.savedSearches as saved (saved.id)}{@render link({ screen: "search", saved }, saved.name, Rss)}{/each}
  <hr />
  {#each OWN_SCREENS as { screen, name, icon } (screen)}{@render link({ screen }, name, icon)}{/each}
  <button
    class="account place row"
    onclick={() => workspace.show({ screen: "person", pubkey: workspace.account.pubkey })}
  >
    <Avatar pubkey={workspace.account.pubkey} picture={workspace.user.picture} />
    <span class="grow">
      <strong class="one-line"><bdi>{accountName}</bdi></strong>
      <span class="key small one-line">{workspace.account.npub}</span>
    </span>
  </button>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 1px;
    width: 196px;
    padding: 16px 10px 10px;
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--side);
    -webkit-user-select: none;
    user-select: none;
  }

  .brand {
    margin: 0 6px 14px;
    font: 580 20px var(--serif);
  }

  /* So that an unfinished import still fits the smallest window. */
  @media (max-height: 690px) {
    .place {
      padding-block: 3px;
    }

    .brand {
      margin-bottom: 8px;
    }
  }

  .button {
    margin-bottom: 6px;
  }

  hr {
    margin: 5px 10px;
    border: 0;
    border-top: 1px solid var(--line);
  }

  .count {
    min-width: 20px;
    padding: 0 5px;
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
    display: block;
    color: var(--text);
    font-size: 13px;
    font-weight: 560;
  }

  .key {
    display: block;
  }
</style>

<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import Choose from "../../components/Choose.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import { commands, type RelayRow } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { headlineOf } from "../reviews/reviews.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import Compare from "./Compare.svelte";
  import LostEvents from "./LostEvents.svelte";
  import MediaServers from "./MediaServers.svelte";
  import RelayLine from "./RelayLine.svelte";
  import { FEATURES } from "./words";

  const MOST_COMPARED = 3;
  const ORDERS = { use: "Most used", rating: "Best rated", speed: "Fastest" };
  const PRICES = { any: "Any price", free: "Free", paid: "Paid" };
  /** Least first. A rating from people near the user comes before one that could be bought. */
  const RANKS: Record<keyof typeof ORDERS, (row: RelayRow) => number> = {
    use: (row) => -row.users,
    rating: ({ ratings }) => -(headlineOf(ratings)?.mean ?? 0) - (ratings.network.count > 0 ? 5 : 0),
    speed: (row) => row.connectTime ?? Number.MAX_SAFE_INTEGER,
  };
  const workspace = useWorkspace();
  const [fetching, opening] = [new Attempt(), new Attempt()];
  let rows = $state.raw<RelayRow[] | null>(null);
  let typed = $state("");
  let order = $state<keyof typeof ORDERS>("use");
  let price = $state<keyof typeof PRICES>("any");
  let feature = $state("0");
  let compared: string[] = $state([]);
  const shown = $derived((rows ?? []).filter(fits).sort((one, other) => RANKS[order](one) - RANKS[order](other)));
  const groups: [string, RelayRow[]][] = $derived([
    ["Your relays", shown.filter((row) => row.role)],
    ["Used in your network, or reviewed", shown.filter((row) => !row.role)],
  ]);

  onChange(["feed", "follows", "relays"], async () => (rows = await commands.relayDirectory()), 700);
  const refresh = (): Promise<void> => fetching.run(commands.refreshRelays);
  refresh();

  function fits(row: RelayRow): boolean {
    const tried = { 45: row.measurement?.count, 50: row.measurement?.search }[feature] ?? "untested";
    const hasFeature =
      feature === "0" || (tried === "untested" ? row.nips.includes(Number(feature)) : tried === "works");
    const words = typed
      .trim()
      .toLowerCase()
      .replace(/^\w+:\/\//, "");
    return (
      hasFeature &&
      (price === "any" || row.isPaid === (price === "paid")) &&
      `${row.url} ${row.name ?? ""}`.toLowerCase().includes(words)
    );
  }

  function open(event: SubmitEvent): void {
    event.preventDefault();
    opening.run(async () => {
      const only = shown.length === 1 && !/[.:]/.test(typed) ? shown[0]?.url : undefined;
      await workspace.visit({ screen: "relay", url: only ?? (await commands.typedRelay(typed)) });
    });
  }

  function comparing(url: string): (() => void) | null {
    if (compared.includes(url)) return () => (compared = compared.filter((other) => other !== url));
    return compared.length < MOST_COMPARED ? () => compared.push(url) : null;
  }
</script>

<Page title="Relays" width={980}>
  {#snippet actions()}
    <form class="row" onsubmit={open}>
      <input
        class="input"
        aria-label="Find a relay"
        placeholder="Search, or type any address"
        spellcheck="false"
        bind:value={typed}
        oninput={() => (opening.failure = null)}
      />
      <button class="button" disabled={!typed.trim()}>Open</button>
    </form>
  {/snippet}
  <div class="row">
    <Choose label="Order" choices={ORDERS} bind:chosen={order} />
    <Choose label="Price" choices={PRICES} bind:chosen={price} />
    <Choose
      label="Feature"
      choices={{ 0: "Any features", ...FEATURES } as Record<string, string>}
      bind:chosen={feature}
    />
    <span class="hint grow muted small">{compared.length < 2 ? "Tick two or three to compare them." : ""}</span>
  </div>
  <Notice text={opening.failure?.message} />
  {#if fetching.failure}
    <Notice calm text="No relay answered, so this is what Matinee had saved.">
      <button class="button quiet" onclick={refresh}>Try again</button>
    </Notice>
  {/if}
  {#if !rows}
    <Loading label="Loading relays" />
  {:else}
    {#if compared.length > 1}
      <div {@attach (panel) => panel.scrollIntoView({ block: "nearest" })}>
        <Compare rows={rows.filter(({ url }) => compared.includes(url))} onclose={() => (compared = [])} />
      </div>
    {/if}
    {#each groups.filter(([, group]) => group.length > 0) as [name, group] (name)}
      <table class="table" aria-label={name}>
        <colgroup>
          <col width="30" /><col /><col width="170" /><col width="60" /><col width="84" /><col width="52" />
        </colgroup>
        <thead>
          <tr>
            <th colspan="2">{name}</th><th>Rating</th><th title="In your network">Users</th><th>Connects</th><th>
              Price
            </th>
          </tr>
        </thead>
        <tbody>
          {#each group as row (row.url)}<RelayLine
              {row}
              isCompared={compared.includes(row.url)}
              oncompare={comparing(row.url)}
            />{/each}
        </tbody>
      </table>
    {/each}
    <p class="muted small">
      {#if shown.length === 0}No known relay fits. Any address can be opened all the same.{:else if fetching.busy}Asking
        your relays…{/if}
      Matinee measures a relay only when you open it. Other figures come from public monitors.
    </p>
    {#if workspace.mode === "nostr"}
      {#if workspace.account.keyHome !== "nowhere"}<LostEvents />{/if}
      <MediaServers />
    {/if}
  {/if}
</Page>

<style>
  form {
    width: min(380px, 60%);
  }

  .hint {
    text-align: end;
  }
</style>

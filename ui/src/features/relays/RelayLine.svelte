<script lang="ts">
  import { useLayer } from "../../components/layer";
  import { formatNumber } from "../../components/numbers";
  import Stars from "../../components/Stars.svelte";
  import { serverName } from "../../components/words";
  import { commands, type Health, type RelayRow } from "../../ipc";
  import { headlineOf, inStars } from "../reviews/reviews.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import Status from "./Status.svelte";
  import { inMilliseconds, priceInWords, ROLES } from "./words";

  let { row, isCompared, oncompare }: { row: RelayRow; isCompared: boolean; oncompare: (() => void) | null } = $props();
  const BETWEEN_CHECKS_MILLISECONDS = 15_000;
  const [workspace, layer] = [useWorkspace(), useLayer()];
  const ownUrl = $derived(row.role ? row.url : null);
  const headline = $derived(headlineOf(row.ratings));
  let health: Health | undefined = $state.raw();

  $effect(() => {
    if (!ownUrl || !layer.isActive) return;
    const check = (): unknown => commands.relayStatus(ownUrl).then((found) => (health = found));
    const timer = setInterval(check, BETWEEN_CHECKS_MILLISECONDS);
    check();
    return () => clearInterval(timer);
  });
</script>

<tr>
  <td>
    <input
      type="checkbox"
      aria-label="Compare {serverName(row.url)}"
      checked={isCompared}
      disabled={!oncompare}
      onchange={oncompare}
    />
  </td>
  <td>
    <button class="one-line" onclick={() => workspace.visit({ screen: "relay", url: row.url })}>
      {serverName(row.url)}
    </button>
    {#if row.role}
      <span class="own row muted small"><span class="role">{ROLES[row.role]}</span> <Status {health} /></span>
    {:else if row.name}
      <span class="name muted small one-line"><bdi>{row.name}</bdi></span>
    {/if}
  </td>
  <td>
    {#if headline}
      <span class="row"><Stars halfStars={Math.round(headline.mean * 2)} size={13} /> {inStars(headline.mean)}</span>
      <span class="name muted small one-line">{formatNumber(headline.count)} from {headline.who}</span>
    {:else}–{/if}
  </td>
  <td>{row.users ? formatNumber(row.users) : "–"}</td>
  <td>{inMilliseconds(row.connectTime)}</td>
  <td>{priceInWords(row.isPaid)}</td>
</tr>

<style>
  button,
  .name {
    display: block;
    max-width: 100%;
  }

  button {
    font-weight: 580;
  }

  button:hover {
    color: var(--accent-text);
  }

  .own {
    flex-wrap: wrap;
    row-gap: 0;
  }

  .role {
    flex: none;
  }
</style>

<script lang="ts">
  import { X } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import { formatNumber, withLocalNumbers } from "../../components/numbers";
  import { serverName } from "../../components/words";
  import { commands, type RelayRow, type Tier } from "../../ipc";
  import { inStars, TIERS } from "../reviews/reviews.svelte";
  import { FEATURES, findingInWords, inMilliseconds, median, priceInWords } from "./words";

  let { rows, onclose }: { rows: RelayRow[]; onclose: () => void } = $props();
  const measuring = new Attempt();
  const finding = (of: "count" | "search", nip: number) => (row: RelayRow) =>
    row.measurement
      ? findingInWords(row.measurement[of], row.nips.includes(nip))
      : row.nips.includes(nip)
        ? "Advertised"
        : "–";
  const rating = (tier: Tier) => (row: RelayRow) =>
    row.ratings[tier].count
      ? `${inStars(row.ratings[tier].mean)} ★ from ${formatNumber(row.ratings[tier].count)}`
      : "–";
  const LINES: [string, (row: RelayRow) => string][] = [
    ...(Object.keys(TIERS) as Tier[]).map((tier): [string, (row: RelayRow) => string] => [TIERS[tier], rating(tier)]),
    ["Users in your network", (row) => formatNumber(row.users)],
    ["Connects in", (row) => row.measurement?.problem ?? inMilliseconds(row.connectTime)],
    ["Answers in", (row) => inMilliseconds(median(row.measurement?.readTimes ?? []))],
    ["Price", (row) => row.measurement?.document?.fees.map(withLocalNumbers).join(", ") || priceInWords(row.isPaid)],
    ["Demands sign-in", (row) => (row.measurement ? (row.measurement.demandsSignIn ? "Yes" : "No") : "–")],
    ["Counting", finding("count", 45)],
    ["Search", finding("search", 50)],
    ["Advertises", (row) => [...new Set(row.nips)].flatMap((nip) => FEATURES[nip] ?? []).join(", ") || "–"],
  ];
</script>

<section class="panel stack" aria-label="Side by side">
  <div class="row">
    <h2 class="grow">Side by side</h2>
    <span class="small muted">{measuring.failure?.message}</span>
    <button
      class="button"
      disabled={measuring.busy}
      onclick={() => measuring.run(() => Promise.all(rows.map(({ url }) => commands.measureRelay(url))))}
    >
      {measuring.busy ? "Measuring…" : "Measure these"}
    </button>
    <button class="button icon" aria-label="Stop comparing" onclick={onclose}><X size={15} /></button>
  </div>
  <table class="table small">
    <thead>
      <tr>
        <td></td>{#each rows as { url } (url)}<th scope="col" class="name one-line">{serverName(url)}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each LINES as [name, cell] (name)}
        <tr>
          <th scope="row">{name}</th>{#each rows as row (row.url)}<td>{cell(row)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  .table :is(td, th) {
    padding-block: 4px;
  }

  .table .name {
    color: var(--text);
    font-weight: 620;
  }
</style>

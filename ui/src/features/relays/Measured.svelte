<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { formatNumber } from "../../components/numbers";
  import Time from "../../components/Time.svelte";
  import { commands, type RelayPage, type WriteTest } from "../../ipc";
  import { findingInWords, inMilliseconds, median } from "./words";

  let { page }: { page: RelayPage } = $props();
  const MONITORS_SHOWN = 4;
  const [measuring, writing] = [new Attempt(), new Attempt()];
  const found = $derived(page.measurement);
  let written: WriteTest | null = $state.raw(null);

  const measure = (): Promise<void> => measuring.run(() => commands.measureRelay(page.url));
  measure();

  function spread(times: number[]): string {
    return times.length > 1
      ? `${inMilliseconds(median(times))} (${formatNumber(Math.min(...times))} to ${formatNumber(Math.max(...times))} in ${formatNumber(times.length)} tries)`
      : inMilliseconds(times[0]);
  }
</script>

<section class="panel stack" aria-label="Measured from here" aria-busy={measuring.busy}>
  <div class="row">
    <h2 class="grow">Measured from here</h2>
    {#if measuring.busy}<span class="muted small">Measuring…</span>{:else if found}<Time seconds={found.at} />{/if}
  </div>
  <Notice
    text={measuring.failure?.message ?? (found?.problem ? `It could not be read: ${found.problem}.` : undefined)}
  />
  <dl class="facts">
    {#if found && found.connectTimes.length > 0}
      {@const nips = found.document?.nips ?? []}
      <dt>Connects in</dt>
      <dd>{spread(found.connectTimes)}</dd>
      <dt>Answers in</dt>
      <dd>{spread(found.readTimes)}</dd>
      <dt>Sign-in</dt>
      <dd>{found.demandsSignIn ? "Demanded" : found.problem ? "Not known" : "Not needed to read"}</dd>
      <dt>Payment</dt>
      <dd>{found.demandsPayment ? "Demanded" : "None asked for"}</dd>
      <dt>Counting</dt>
      <dd>{findingInWords(found.count, nips.includes(45))}</dd>
      <dt>Search</dt>
      <dd>{findingInWords(found.search, nips.includes(50))}</dd>
    {/if}
    {#if written}
      <dt>Posting</dt>
      <dd>
        {written.accepted
          ? `Accepted in ${inMilliseconds(written.milliseconds)}`
          : `Not accepted from a new key: ${written.reason}`}
      </dd>
    {/if}
  </dl>
  <div class="row">
    <button class="button" disabled={measuring.busy} onclick={measure}>Measure again</button>
    <button
      class="button"
      title="Sends one message that relays do not keep, under a key made for it."
      disabled={writing.busy}
      onclick={() => writing.run(async () => (written = await commands.testWriting(page.url)))}
    >
      Test posting
    </button>
  </div>
  {#if page.monitors.length > 0}
    <table class="table small" aria-label="Public monitors">
      <thead><tr><th colspan="2">Monitor</th><th>Connects</th><th>Answers</th><th>Posts</th></tr></thead>
      <tbody>
        {#each page.monitors.slice(0, MONITORS_SHOWN) as { by, at, open, read, write } (by.pubkey)}
          <tr>
            <td colspan="2" class="one-line"><bdi>{by.name}</bdi><br /><Time seconds={at} /></td>
            {#each [open, read, write] as time, index (index)}<td>{inMilliseconds(time)}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</section>

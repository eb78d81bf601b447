<script lang="ts">
  import { formatNumber, withLocalNumbers } from "../../components/numbers";
  import WebLink from "../../components/WebLink.svelte";
  import type { RelayPage } from "../../ipc";
  import Byline from "../post/Byline.svelte";
  import { FEATURES } from "./words";

  let { page }: { page: RelayPage } = $props();
  const MOST_PEOPLE = 12;
  const document = $derived(page.measurement?.document);
  const lines: [string, (string | null | false)[]][] = $derived(
    document
      ? [
          [
            "Price",
            document.fees.length > 0
              ? document.fees.map(withLocalNumbers)
              : [document.isPaid ? "Paid" : "It names no fee"],
          ],
          [
            "Access",
            [document.demandsSignIn && "You must sign in", document.restrictsWriting && "Not everyone may post"],
          ],
          ["Limits", document.limits.map(withLocalNumbers)],
          ["Advertises", [[...new Set(document.nips)].flatMap((nip) => FEATURES[nip] ?? []).join(", ")]],
          ["Country", [document.countries.join(", ")]],
          ["Software", [document.software]],
          ["Contact", [document.contact]],
        ]
      : [],
  );
</script>

<section class="panel stack" aria-label="What it says of itself">
  <h2>What it says of itself</h2>
  {#if !document}<p class="muted">
      {page.measurement ? `Nothing: ${page.measurement.documentProblem}.` : "Asking…"}
    </p>{/if}
  <dl class="facts">
    {#if page.operator}<dt>Run by</dt>
      <dd><Byline person={page.operator} size={20} /></dd>{/if}
    {#each lines.filter(([, values]) => values.some(Boolean)) as [name, values] (name)}
      <dt>{name}</dt>
      <dd>
        {#each values.filter(Boolean) as value, index (index)}<div>{value}</div>{/each}
      </dd>
    {/each}
    {#if document?.policies.length}
      <dt>Policies</dt>
      <dd>
        {#each document.policies as [text, url] (text)}<div><WebLink {url} {text} /></div>{/each}
      </dd>
    {/if}
  </dl>
  {#if page.followedUsers.length > 0}
    <h3 class="overline">Used by {formatNumber(page.followedUsers.length)} whom you follow</h3>
    <ul class="row small">
      {#each page.followedUsers.slice(0, MOST_PEOPLE) as person (person.pubkey)}<li>
          <Byline {person} size={20} />
        </li>{/each}
    </ul>
  {/if}
</section>

<style>
  ul {
    flex-wrap: wrap;
    gap: 6px 14px;
  }

  li {
    max-width: 100%;
  }
</style>

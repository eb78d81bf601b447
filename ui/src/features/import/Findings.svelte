<!-- What the files hold, what that would change, and what is not taken. -->
<script lang="ts">
  import { formatNumber } from "../../components/numbers";
  import { listed } from "../../components/words";
  import type { Film, ImportPreview } from "../../ipc";
  import { withYear } from "../works/names";
  import { foundInWords } from "./words";

  let { preview }: { preview: ImportPreview } = $props();
  let opened: string | null = $state(null);
  const found = $derived(foundInWords(preview.found));
  const groups: [string, number, Film[]][] = $derived([
    ["New", preview.new, preview.newFilms],
    ["Changed", preview.changed, preview.changedFilms],
  ]);
</script>

<p class="found">{found.length > 0 ? `Found ${listed(found)}.` : "Found nothing to add."}</p>
<div class="groups">
  {#each groups as [name, amount] (name)}
    <button class="panel" aria-expanded={opened === name} onclick={() => (opened = opened === name ? null : name)}>
      <strong>{formatNumber(amount)}</strong>
      <span class="muted small">{name}</span>
    </button>
  {/each}
  <div class="panel">
    <strong>{formatNumber(preview.unchanged)}</strong>
    <span class="muted small">Unchanged</span>
  </div>
</div>
{#each groups.filter(([name]) => name === opened) as [name, amount, films] (name)}
  <ul class="titles panel small" aria-label={name}>
    {#each films as { title, imdb, year }, index (index)}
      <li><bdi>{withYear(title ?? imdb ?? "Known only by its id", year)}</bdi></li>
    {:else}
      <li class="muted">None.</li>
    {/each}
    {#if amount > films.length}<li class="muted">And {formatNumber(amount - films.length)} more.</li>{/if}
  </ul>
{/each}
{#if preview.leftBehind.length > 0 || preview.remarks.length > 0}
  <h2 class="overline">Left behind</h2>
  <ul aria-label="Left behind">
    {#each preview.leftBehind as { what, count }, index (index)}
      <li class="row"><span class="grow">{what}</span><span class="muted">{formatNumber(count)}</span></li>
    {/each}
  </ul>
  {#if preview.remarks.length > 0}
    <details class="small">
      <summary class="muted">Which rows, and why</summary>
      <ul>
        {#each preview.remarks as remark, index (index)}<li>{remark}</li>{/each}
      </ul>
    </details>
  {/if}
{:else}
  <p class="muted small">Nothing is left behind.</p>
{/if}

<style>
  .found {
    font: 17px / 1.45 var(--serif);
  }

  .groups {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 10px;
  }

  .groups > * {
    display: grid;
    padding: 8px;
    text-align: center;
  }

  .groups button:is(:hover, [aria-expanded="true"]) {
    border-color: var(--line-strong);
  }

  strong {
    font: 560 26px / 1.2 var(--serif);
  }

  ul {
    overflow-wrap: anywhere;
  }

  .titles {
    columns: 2;
  }

  summary {
    width: fit-content;
    cursor: pointer;
  }
</style>

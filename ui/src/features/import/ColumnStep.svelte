<!-- Asks what each column of a home-made sheet holds. The columns run down the page, so that any number fit. -->
<script lang="ts">
  import { untrack } from "svelte";

  import Choose from "../../components/Choose.svelte";
  import { formatNumber } from "../../components/numbers";
  import type { ColumnMapping, Question } from "../../ipc";
  import { ROLE_NAMES, withRole } from "./columns";

  interface Props {
    question: Extract<Question, { type: "columns" }>;
    onanswer: (mapping: ColumnMapping) => void;
  }
  let { question, onanswer }: Props = $props();
  const SAMPLE_ROWS = 3;
  const samples = $derived(question.samples.slice(0, SAMPLE_ROWS));
  let roles = $state.raw(untrack(() => question.mapping.roles));
  let medium = $state(untrack(() => question.mapping.medium));
</script>

<p>What do the columns of “{question.file}” hold? Matinee does not know this sheet, so check each one.</p>
<table class="table">
  <thead>
    <tr>
      <th>Column</th>
      {#if samples.length > 0}<th colspan={samples.length}>Sample rows</th>{/if}
      <th class="role">Holds</th>
    </tr>
  </thead>
  <tbody>
    {#each question.headers as header, column (column)}
      {@const name = header || `Column ${formatNumber(column + 1)}`}
      <tr>
        <th scope="row" class="one-line" title={name}><bdi>{name}</bdi></th>
        {#each samples as row, index (index)}
          <td class="one-line muted small" title={row[column]}><bdi>{row[column]}</bdi></td>
        {/each}
        <td class:unused={!roles[column]}>
          <Choose
            label="What {name} holds"
            choices={{ none: "Leave behind", ...ROLE_NAMES }}
            bind:chosen={
              () => roles[column] ?? "none", (role) => (roles = withRole(roles, column, role === "none" ? null : role))
            }
          />
        </td>
      </tr>
    {/each}
  </tbody>
</table>
<div class="row">
  <span class="muted">Its rows are</span>
  <Choose label="Its rows are" choices={{ film: "Films", series: "Series", book: "Books" }} bind:chosen={medium} />
  <span class="grow"></span>
  <button class="button primary" onclick={() => onanswer({ medium, roles })}>Use these columns</button>
</div>

<style>
  .role {
    width: 180px;
  }

  .table tbody :is(th, td) {
    padding-block: 4px;
  }

  .table tbody th {
    color: var(--text);
    font-size: inherit;
  }

  .table td:last-child {
    padding-right: 0;
  }

  .table td :global(select) {
    width: 100%;
  }

  .unused {
    color: var(--muted);
  }
</style>

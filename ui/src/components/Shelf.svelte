<!-- A heading over a grid. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    label: string;
    /** Beside the heading. */
    aside?: Snippet;
    columns: number;
    children: Snippet;
  }
  let { label, aside, columns, children }: Props = $props();
</script>

<section aria-label={label}>
  <div class="overline row">
    <h2 class="grow">{label}</h2>
    {@render aside?.()}
  </div>
  <div class="cells" style:--columns={columns}>{@render children()}</div>
</section>

<style>
  h2 {
    font: inherit;
    letter-spacing: inherit;
  }

  .cells {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: 6px 12px;
    margin-top: 12px;
  }
</style>

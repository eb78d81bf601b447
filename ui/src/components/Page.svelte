<script lang="ts">
  import type { Snippet } from "svelte";

  let { title, actions, children }: { title: string; actions?: Snippet; children: Snippet } = $props();
</script>

<div class="scroller">
  <div class="column stack">
    <header class="row">
      <h1 class="grow">{title}</h1>
      {@render actions?.()}
    </header>
    {@render children()}
  </div>
</div>

<style>
  .scroller {
    height: 100%;
    overflow-y: auto;
  }

  .column {
    max-width: 700px;
    margin: 0 auto;
    padding: 26px 28px 64px;
  }

  header {
    min-height: 36px;
  }
</style>

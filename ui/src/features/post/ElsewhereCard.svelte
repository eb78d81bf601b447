<!-- The frame of an article, or of anything else that Matinee does not show. -->
<script lang="ts">
  import { ExternalLink } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  import WebLink from "../../components/WebLink.svelte";
  import type { Elsewhere } from "../../ipc";

  let { elsewhere, children }: { elsewhere: Elsewhere; children: Snippet } = $props();
</script>

<div class="stack">
  <span class="noun muted small">{elsewhere.noun}</span>
  {@render children()}
  <p class="row small">
    <ExternalLink size={14} color="var(--accent-text)" />
    <WebLink url={elsewhere.url} text="Open on {new URL(elsewhere.url).host}" />
  </p>
</div>

<style>
  div {
    --tallest: 160px;
    gap: 6px;
    padding: 2px 0 2px 14px;
    border-left: 3px solid var(--accent);
  }

  .noun {
    font-weight: 580;
  }

  p {
    gap: 6px;
  }
</style>

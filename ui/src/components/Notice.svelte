<script lang="ts">
  import { CircleAlert, Info, X } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  interface Props {
    text: string | undefined;
    calm?: boolean;
    ondismiss?: () => void;
    children?: Snippet;
  }
  let { text, calm = false, ondismiss, children }: Props = $props();
</script>

{#if text}
  <div class="notice row" class:calm role={calm ? "status" : "alert"}>
    {#if calm}<Info size={16} />{:else}<CircleAlert size={16} />{/if}
    <p class="grow">{text}</p>
    {@render children?.()}
    {#if ondismiss}<button class="button icon" aria-label="Dismiss" onclick={ondismiss}><X size={15} /></button>{/if}
  </div>
{/if}

<style>
  .notice {
    gap: 10px;
    padding: 4px 6px 4px 12px;
    border-radius: var(--radius);
    background: var(--bad-wash);
    color: var(--bad);
    text-align: start;
  }

  .calm {
    background: var(--accent-wash);
    color: var(--accent-text);
  }

  p {
    padding: 5px 0;
    color: var(--text);
    overflow-wrap: anywhere;
  }
</style>

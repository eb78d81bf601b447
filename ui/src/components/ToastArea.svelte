<script lang="ts">
  import { Check, CircleAlert, X } from "@lucide/svelte";

  import { toasts } from "./toasts.svelte";
</script>

<!-- Commands that need no message of their own in place end up here when they fail. -->
<svelte:window onunhandledrejection={(event) => toasts.fail(event.reason)} />

<div role="status">
  {#if toasts.current}
    <div class="toast row">
      {#if toasts.current.isProblem}<CircleAlert size={16} color="var(--bad)" />{:else}<Check
          size={16}
          color="var(--good)"
        />{/if}
      <span class="grow">{toasts.current.message}</span>
      <button class="button icon" aria-label="Dismiss" onclick={() => (toasts.current = null)}><X size={15} /></button>
    </div>
  {/if}
</div>

<style>
  .toast {
    position: fixed;
    z-index: 20;
    bottom: 72px;
    left: 50%;
    max-width: 520px;
    padding: 6px 6px 6px 14px;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
    translate: -50% 0;
    animation: fade-in var(--quick);
  }
</style>

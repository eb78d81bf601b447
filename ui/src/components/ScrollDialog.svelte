<!-- A dialog for looking through something long. Its heading stays in sight. -->
<script lang="ts">
  import { X } from "@lucide/svelte";
  import { Dialog } from "bits-ui";
  import type { Snippet } from "svelte";

  interface Props {
    title: string;
    text: string;
    /** A narrow one can stand over a wide one. */
    isWide?: boolean;
    onclose: () => void;
    children: Snippet;
    footer?: Snippet;
  }
  let { title, text, isWide = false, onclose, children, footer }: Props = $props();
</script>

<Dialog.Root open onOpenChange={onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class={["scrim", { topmost: !isWide }]} />
    <Dialog.Content class={["dialog tall", isWide ? "wide" : "roomy topmost"]} aria-label={title}>
      <header class="row">
        <div class="grow">
          <h2><bdi>{title}</bdi></h2>
          <p class="muted">{text}</p>
        </div>
        <Dialog.Close class="button icon" aria-label="Close"><X size={17} /></Dialog.Close>
      </header>
      <div class="body stack">{@render children()}</div>
      {#if footer}<footer class="row">{@render footer()}</footer>{/if}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  header {
    align-items: start;
    padding: 20px 16px 12px 22px;
    overflow-wrap: anywhere;
  }

  h2 {
    max-height: 2.4em;
    margin-bottom: 4px;
    overflow: hidden;
  }

  .body {
    padding: 4px 22px 22px;
    overflow-y: auto;
  }

  footer {
    padding: 12px 22px;
    border-top: 1px solid var(--line);
  }
</style>

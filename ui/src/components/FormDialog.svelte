<script lang="ts">
  import { Dialog } from "bits-ui";
  import type { Snippet } from "svelte";

  import { Attempt } from "./attempt.svelte";
  import Notice from "./Notice.svelte";

  interface Props {
    title: string;
    action: string;
    /** The dialog stays, and says why, if this rejects. */
    onsubmit: () => Promise<unknown>;
    onclose: () => void;
    children: Snippet;
  }
  let { title, action, onsubmit, onclose, children }: Props = $props();
  const sending = new Attempt();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    sending.run(() => onsubmit().then(onclose));
  }
</script>

<Dialog.Root open onOpenChange={onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="scrim" />
    <Dialog.Content class="dialog" aria-label={title}>
      <form class="stack" onsubmit={submit}>
        <h2>{title}</h2>
        {@render children()}
        <Notice text={sending.failure?.message} />
        <div class="row">
          <button type="button" class="button" onclick={onclose}>Cancel</button>
          <button class="button primary" disabled={sending.busy}>{action}</button>
        </div>
      </form>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  form {
    max-height: min(90vh, 78vh + 80px);
    padding: 22px;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }

  .row {
    justify-content: end;
  }
</style>

<script lang="ts">
  import { Dialog } from "bits-ui";
  import type { Snippet } from "svelte";

  import { Attempt } from "./attempt.svelte";
  import Confirm from "./Confirm.svelte";
  import Notice from "./Notice.svelte";
  import { isShortcut } from "./shortcuts";

  interface Props {
    title: string;
    action: string;
    /** The dialog stays, and says why, if this rejects. */
    onsubmit: () => Promise<unknown>;
    onclose: () => void;
    /** Closing it then asks first. */
    hasUnsavedWords?: boolean;
    isRoomy?: boolean;
    /** Wider still, and free to grow to the window's height. */
    isForLongText?: boolean;
    children: Snippet;
  }
  let {
    title,
    action,
    onsubmit,
    onclose,
    hasUnsavedWords = false,
    isRoomy = false,
    isForLongText = false,
    children,
  }: Props = $props();
  const sending = new Attempt();
  let isAskingToDiscard = $state(false);

  function leave(): void {
    if (hasUnsavedWords) isAskingToDiscard = true;
    else onclose();
  }

  function submit(event: Event): void {
    event.preventDefault();
    sending.run(() => onsubmit().then(onclose));
  }
</script>

<Dialog.Root bind:open={() => true, leave}>
  <Dialog.Portal>
    <Dialog.Overlay class="scrim" />
    <Dialog.Content
      class={["dialog", { roomy: isRoomy, "long-text": isForLongText }]}
      aria-label={title}
      onkeydown={(event) => isShortcut(event, "enter") && submit(event)}
    >
      <form class="stack" onsubmit={submit}>
        <h2>{title}</h2>
        {@render children()}
        <Notice text={sending.failure?.message} />
        <div class="row">
          <button type="button" class="button" onclick={leave}>Cancel</button>
          <button class="button primary" disabled={sending.busy}>{action}</button>
        </div>
      </form>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>
{#if isAskingToDiscard}
  <Confirm
    title="Discard what you wrote?"
    text="It has not been saved."
    action="Discard"
    onconfirm={onclose}
    onclose={() => (isAskingToDiscard = false)}
  />
{/if}

<style>
  form {
    max-height: min(90vh, 78vh + 80px);
    padding: 22px;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }

  :global(.dialog.long-text) {
    top: 5vh;
    width: min(720px, 92vw);
  }

  :global(.long-text) > form {
    max-height: 90vh;
  }

  .row {
    justify-content: end;
  }
</style>

<script lang="ts">
  import { Popover } from "bits-ui";

  import EmojiPicker from "./EmojiPicker.svelte";

  interface Props {
    button: HTMLElement | undefined;
    onpick: (text: string) => void;
    /** With the field that was clicked to close it, if any. */
    onclose: (field?: HTMLElement) => void;
  }
  let { button, onpick, onclose }: Props = $props();

  function onInteractOutside(event: PointerEvent): void {
    const target = event.target as Element;
    event.preventDefault();
    // The button closes it itself.
    if (!button?.contains(target)) onclose(target.closest<HTMLElement>("input, textarea") ?? undefined);
  }
</script>

<Popover.Root open onOpenChange={() => onclose()}>
  <Popover.Portal>
    <Popover.Content
      role="dialog"
      aria-label="Choose an emoji"
      sideOffset={6}
      collisionPadding={8}
      customAnchor={button}
      {onInteractOutside}
      onCloseAutoFocus={(event) => event.preventDefault()}
    >
      {#snippet child({ wrapperProps, props })}
        <div {...wrapperProps}>
          <div {...props} class="picker"><EmojiPicker {onpick} /></div>
        </div>
      {/snippet}
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>

<style>
  .picker {
    z-index: 12;
    display: flex;
    flex-direction: column;
    width: 328px;
    /* With less room than the least, it opens on the other side of its button. One side always has that much. */
    height: clamp(250px, var(--bits-popover-content-available-height, 380px), 380px);
    border-radius: var(--radius-large);
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
</style>

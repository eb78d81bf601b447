<script lang="ts">
  import { Popover } from "bits-ui";

  import EmojiPicker from "./EmojiPicker.svelte";

  interface Props {
    button: HTMLElement | undefined;
    onpick: (text: string) => void;
    onclose: () => void;
  }
  let { button, onpick, onclose }: Props = $props();
</script>

<Popover.Root open onOpenChange={onclose}>
  <Popover.Portal>
    <Popover.Content
      role="dialog"
      aria-label="Choose an emoji"
      sideOffset={6}
      collisionPadding={8}
      customAnchor={button}
      onInteractOutside={(event) => button?.contains(event.target as Node) && event.preventDefault()}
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
    height: min(380px, var(--bits-popover-content-available-height, 380px));
    border-radius: var(--radius-large);
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
</style>

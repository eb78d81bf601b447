<!-- The picker is made only when it opens, since every row of a feed has this button, also on the first frame. -->
<script lang="ts">
  import { Smile } from "@lucide/svelte";
  import { flushSync } from "svelte";

  interface Props {
    label: string;
    /** With the emoji, or `:code:` for a custom one. It may move the keyboard elsewhere. */
    onpick: (text: string) => void;
    /** In place of the look of an icon button. */
    class?: string;
  }
  let { label, onpick, class: look = "button icon" }: Props = $props();
  let button: HTMLElement | undefined = $state();
  let isOpen = $state(false);

  function close(next = button): void {
    // The picker holds on to the keyboard for as long as it is there.
    flushSync(() => (isOpen = false));
    next?.focus({ preventScroll: true });
  }

  function pick(text: string): void {
    if (!isOpen) return;
    close();
    onpick(text);
  }
</script>

<button
  type="button"
  class={look}
  aria-label={label}
  aria-haspopup="dialog"
  aria-expanded={isOpen}
  title={label}
  onclick={() => (isOpen ? close() : (isOpen = true))}
  bind:this={button}
>
  <Smile size={16} />
</button>
{#if isOpen}
  {#await import("./EmojiPopover.svelte") then { default: EmojiPopover }}
    <EmojiPopover {button} onpick={pick} onclose={close} />
  {/await}
{/if}

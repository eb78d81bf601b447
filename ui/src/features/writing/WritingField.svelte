<!-- A field for prose, which offers people, hashtags and emoji. Its holder may set --least and --most height, --font,
  --padding and --corner. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { HTMLTextareaAttributes } from "svelte/elements";

  import { count } from "../../components/words";
  import { commands } from "../../ipc";
  import EmojiButton from "../emoji/EmojiButton.svelte";
  import { noteUse } from "../emoji/habits";
  import { Editor } from "./editor.svelte";
  import { watchField } from "./field-events";
  import Mirror from "./Mirror.svelte";
  import { completion, offersFor } from "./offers";
  import { plain } from "./shown-text";
  import SuggestionList from "./SuggestionList.svelte";
  import { Suggestions } from "./suggestions.svelte";

  interface Props extends HTMLTextareaAttributes {
    /** As it is stored, with `nostr:` codes. */
    value: string;
  }
  let { value = $bindable(), ...attributes }: Props = $props();
  const id = $props.id();
  let field: HTMLTextAreaElement | undefined = $state();
  let mirror: Mirror;
  let editor: Editor | undefined = $state.raw();
  let fetchingNames: Promise<void> | undefined;
  const suggestions: Suggestions = new Suggestions(
    (trigger) => {
      if (trigger.sort === "person") fetchingNames ??= fetchNames();
      return offersFor(trigger);
    },
    (offer, trigger) => {
      if (offer.sort === "emoji") noteUse(offer.emoji);
      editor?.insert(completion(offer, trigger, editor.shown.text.slice(trigger.end)), trigger);
    },
  );
  const anchor = $derived({
    contextElement: field,
    getBoundingClientRect: () => mirror.boxOfLetter(suggestions.trigger?.start ?? 0),
  });

  /** Of follows who have been on no screen yet. Offline, those in the cache must do. */
  async function fetchNames(): Promise<void> {
    await commands.fetchFollowedNames().catch(() => {});
    suggestions.refresh();
  }

  function begin(textarea: HTMLTextAreaElement): () => void {
    const made = new Editor(textarea, (stored) => (value = stored));
    untrack(() => made.receive(value));
    editor = made;
    return watchField(textarea, made, suggestions);
  }

  $effect(() => {
    const stored = value;
    untrack(() => editor?.receive(stored) && suggestions.close());
  });

  // The field may have scrolled before the mirror had the text.
  $effect(() => editor?.shown && mirror.scrollTo(field?.scrollTop ?? 0));

  export function focus(): void {
    field?.focus();
  }

  function insertEmoji(text: string): void {
    field?.focus({ preventScroll: true });
    editor?.insert(plain(text));
  }
</script>

<div class="writing-field">
  <Mirror shown={editor?.shown ?? plain("")} bind:this={mirror} />
  <!-- ARIA lets no textarea be a combobox, but gives a textbox the same ties to a list. -->
  <textarea
    class="input"
    dir="auto"
    rows="1"
    spellcheck="true"
    aria-autocomplete="list"
    aria-haspopup="listbox"
    aria-controls={suggestions.isOpen ? id : undefined}
    aria-activedescendant={suggestions.current >= 0 ? `${id}-${suggestions.current}` : undefined}
    onscroll={({ currentTarget }) => mirror.scrollTo(currentTarget.scrollTop)}
    bind:this={field}
    {@attach begin}
    {...attributes}></textarea>
  <span class="emoji"><EmojiButton label="Add an emoji" onpick={insertEmoji} /></span>
  <span class="screen-reader-only" aria-live="polite">
    {suggestions.isOpen ? count(suggestions.offers.length, "suggestion") : ""}
  </span>
  {#if suggestions.isOpen}<SuggestionList {id} {suggestions} {anchor} />{/if}
</div>

<style>
  .writing-field {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    border-radius: var(--corner, var(--radius-large));
    background: var(--surface);
  }

  /* Every letter must stand at the same place in both. */
  textarea,
  .writing-field > :global(.mirror) {
    grid-area: 1 / 1;
    min-height: var(--least, 104px);
    max-height: var(--most, 50vh);
    padding: var(--padding, 12px 14px);
    padding-right: 40px;
    overflow: hidden auto;
    font: var(--font, 15px / 1.5 var(--sans));
    overflow-wrap: anywhere;
  }

  textarea {
    position: relative;
    border-radius: inherit;
    scroll-padding-block: 8px;
    background: none;
  }

  .emoji {
    position: absolute;
    right: 6px;
    bottom: min(6px, 50% - 15px);
    display: flex;
  }
</style>

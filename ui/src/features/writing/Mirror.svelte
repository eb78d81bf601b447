<!-- An unseen copy of a field's text. It gives the field its height, tints mentions, and knows where a letter is. -->
<script lang="ts">
  import { slice, type ShownText } from "./shown-text";

  let { shown }: { shown: ShownText } = $props();
  let mirror: HTMLElement;
  // Each paragraph is a block, so that a key in a long review lays out only one again.
  const paragraphs = $derived.by(() => {
    let next = 0;
    return shown.text.split("\n").map(({ length }) => {
      const start = next;
      next += length + 1;
      return partsOf(slice(shown, start, start + length));
    });
  });

  /** With its line break, which gives an empty line its height. */
  function partsOf({ text, mentions }: ShownText): { text: string; isName: boolean }[] {
    const cuts = [0, ...mentions.flatMap(({ start, end }) => [start, end])];
    return cuts.map((cut, index) => ({ text: `${text}\n`.slice(cut, cuts[index + 1]), isName: index % 2 === 1 }));
  }

  export function scrollTo(top: number): void {
    mirror.scrollTop = top;
  }

  export function boxOfLetter(place: number): DOMRect {
    const walker = document.createTreeWalker(mirror, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode as Text;
      if (place < node.length) {
        const range = new Range();
        range.setStart(node, place);
        range.setEnd(node, place + 1);
        // The first letter of a line also has an empty box at the end of the line before.
        return [...range.getClientRects()].at(-1) ?? range.getBoundingClientRect();
      }
      place -= node.length;
    }
    return mirror.getBoundingClientRect();
  }
</script>

<div class="mirror" dir="auto" aria-hidden="true" inert bind:this={mirror}>
  {#each paragraphs as parts, line (line)}
    <p>
      {#each parts as { text, isName }, index (index)}{#if isName}<mark>{text}</mark>{:else}{text}{/if}{/each}
    </p>
  {/each}
</div>

<style>
  div {
    border: 1px solid transparent;
  }

  p {
    /* As a textarea does it: each paragraph has its own direction. */
    unicode-bidi: plaintext;
    /* Not on the box that scrolls: WebKitGTK would draw its scroll bar astray. */
    visibility: hidden;
    white-space: pre-wrap;
  }

  mark {
    border-radius: 3px;
    background: color-mix(in srgb, var(--accent) 26%, var(--surface));
    box-shadow: 0 0 0 1.5px color-mix(in srgb, var(--accent) 26%, var(--surface));
    color: transparent;
    visibility: visible;
  }
</style>

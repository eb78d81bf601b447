<script lang="ts">
  import type { Emoji } from "./emoji";
  import Glyph from "./Glyph.svelte";
  import { COLUMNS, type Section } from "./grid";

  interface Props {
    id: string;
    sections: Section[];
    tone: number;
    /** The place of the highlighted one. */
    current: number;
    onpick: (emoji: Emoji) => void;
  }
  let { id, sections, tone, current = $bindable(), onpick }: Props = $props();
</script>

<!-- The search field keeps the keyboard. -->
<div {id} role="listbox" aria-label="Emoji" tabindex="-1" onmousedown={(event) => event.preventDefault()}>
  {#each sections as { name, emoji: members, start } (name)}
    <div role="group" aria-label={name} style:grid-template-columns="repeat({COLUMNS}, 1fr)">
      <span class="muted small" aria-hidden="true">{name}</span>
      {#each members as emoji, index (emoji)}
        <button
          type="button"
          role="option"
          tabindex="-1"
          id="{id}-{start + index}"
          aria-label={emoji.name}
          aria-selected={start + index === current}
          onpointermove={() => (current = start + index)}
          onclick={() => onpick(emoji)}
        >
          <Glyph {emoji} {tone} />
        </button>
      {/each}
    </div>
  {/each}
</div>

<style>
  [role="listbox"] {
    flex: 1;
    min-height: 0;
    padding: 0 8px 6px;
    overflow-y: auto;
    outline: none;
  }

  [role="group"] {
    display: grid;
  }

  span {
    grid-column: 1 / -1;
    padding: 6px 4px 2px;
    font-weight: 560;
  }

  button {
    display: grid;
    height: 36px;
    border-radius: var(--radius);
    scroll-margin: 28px 0 6px;
    place-items: center;
  }

  [aria-selected="true"] {
    background: var(--accent-wash);
    box-shadow: inset 0 0 0 2px var(--accent-text);
  }
</style>

<script lang="ts">
  import { tick } from "svelte";

  import { hasModifier, isComposing } from "../writing/keys";
  import { inTone, type Emoji } from "./emoji";
  import EmojiGrid from "./EmojiGrid.svelte";
  import { GROUPS, placeInNextRow, sectionsOf } from "./grid";
  import GroupTabs from "./GroupTabs.svelte";
  import { noteUse, setSkinTone, skinTone } from "./habits";
  import { loadEmoji } from "./load";
  import SkinTones from "./SkinTones.svelte";

  let { onpick }: { onpick: (text: string) => void } = $props();
  const id = $props.id();
  let all: Emoji[] | null = $state.raw(null);
  let typed = $state("");
  let page = $state(0);
  let tone = $state(skinTone());
  let current = $state(0);
  const sections = $derived(sectionsOf(all ?? [], page, typed));
  const shown = $derived(sections.flatMap(({ emoji }) => emoji));
  const highlighted = $derived(shown[current]);
  const whyEmpty = $derived(typed.trim() ? "No emoji has that name." : "This computer has no font for these emoji.");
  const loading = loadEmoji().then((loaded) => (all = loaded));

  async function highlight(place: number): Promise<void> {
    current = Math.max(0, Math.min(shown.length - 1, place));
    await tick();
    document.getElementById(`${id}-${current}`)?.scrollIntoView({ block: "nearest" });
  }

  function turnTo(next: number): void {
    [page, typed] = [(next + GROUPS.length) % GROUPS.length, ""];
    highlight(0);
  }

  function pick(emoji: Emoji): void {
    noteUse(emoji);
    onpick(inTone(emoji, tone));
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (isComposing(event)) return event.stopPropagation();
    if (hasModifier(event)) return;
    const { key } = event;
    // Left and Right move the caret while it has somewhere to go and the first emoji is highlighted.
    if (key === "ArrowLeft" && current > 0) highlight(current - 1);
    else if (key === "ArrowRight" && event.currentTarget.selectionStart === typed.length) highlight(current + 1);
    else if (key === "ArrowDown") highlight(placeInNextRow(sections, current, 1));
    else if (key === "ArrowUp") highlight(placeInNextRow(sections, current, -1));
    else if (key === "PageDown") turnTo(page + 1);
    else if (key === "PageUp") turnTo(page - 1);
    else if (key === "Enter") loading.then(() => highlighted && pick(highlighted));
    else return;
    event.preventDefault();
  }
</script>

<div class="search">
  <input
    class="input"
    role="combobox"
    aria-label="Search emoji"
    aria-autocomplete="list"
    aria-expanded={shown.length > 0}
    aria-controls={shown.length > 0 ? id : undefined}
    aria-activedescendant={highlighted && `${id}-${current}`}
    placeholder="Search emoji"
    autocomplete="off"
    spellcheck="false"
    bind:value={typed}
    oninput={() => highlight(0)}
    onkeydowncapture={onkeydown}
  />
</div>
<GroupTabs {page} onchange={turnTo} />
{#if shown.length > 0}
  <EmojiGrid {id} {sections} {tone} bind:current onpick={pick} />
{:else}
  <p class="empty grow muted" role="status">{all ? whyEmpty : "Loading…"}</p>
{/if}
<div class="foot row">
  <span class="grow one-line muted small">{highlighted?.group === null ? highlighted.text : highlighted?.name}</span>
  <SkinTones {tone} onchange={(chosen) => setSkinTone((tone = chosen))} />
</div>

<style>
  .search {
    padding: 10px 10px 0;
  }

  .empty {
    display: grid;
    place-items: center;
  }

  .foot {
    padding: 6px 8px 6px 12px;
    border-top: 1px solid var(--line);
  }
</style>

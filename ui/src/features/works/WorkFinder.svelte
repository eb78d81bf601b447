<script lang="ts">
  import { PenLine } from "@lucide/svelte";
  import type { Attachment } from "svelte/attachments";

  import type { Medium, WorkView } from "../../ipc";
  import { isComposing } from "../writing/keys";
  import FoundWork from "./FoundWork.svelte";
  import { ALL_MEDIA } from "./media";
  import { WorkSearch } from "./search.svelte";

  interface Props {
    /** `null` for any. */
    medium: Medium | null;
    value: string;
    label: string;
    placeholder?: string;
    attach?: Attachment<HTMLInputElement>;
    onpick: (view: WorkView) => void;
    /** Offers to enter the work by hand. */
    onbyhand?: () => void;
  }
  let { medium, value = $bindable(), label, placeholder, attach, onpick, onbyhand }: Props = $props();
  const id = $props.id();
  let isOpen = $state(false);
  let current = $state(-1);
  const typed = $derived(isOpen ? value.trim() : "");
  // A review's form has its medium already.
  const takesAny = $derived(!!onbyhand || !medium);
  const media = $derived(medium ? [medium] : ALL_MEDIA);
  const search = new WorkSearch(() => ({ typed, media, followsAnyLink: takesAny, asksCatalogues: true }));
  const { found, status } = $derived(search);
  const choices = $derived([...found.map((view) => () => onpick(view)), ...(onbyhand ? [onbyhand] : [])]);

  $effect(() => {
    void [typed, medium];
    current = -1;
  });

  function choose(index: number): void {
    choices[index]?.();
    isOpen = index < 0 && takesAny;
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (isComposing(event) || event.ctrlKey || event.metaKey || (!isOpen && !step)) return;
    if (step) [isOpen, current] = [true, Math.max(0, Math.min(choices.length - 1, current + step))];
    // In the review form, Enter must not swap a title that was typed in full for the first match.
    else if (event.key === "Enter") choose(takesAny && found.length > 0 ? Math.max(current, 0) : current);
    else if (event.key === "Escape") isOpen = false;
    else return;
    event.preventDefault();
    document.getElementById(`${id}-${current}`)?.scrollIntoView({ block: "nearest" });
  }
</script>

<div class="finder">
  <input
    class="input"
    role="combobox"
    dir="auto"
    autocomplete="off"
    aria-label={label}
    aria-controls={id}
    aria-expanded={isOpen}
    aria-activedescendant={current >= 0 ? `${id}-${current}` : undefined}
    {placeholder}
    bind:value
    oninput={() => (isOpen = true)}
    onblur={() => (isOpen = false)}
    {onkeydown}
    {@attach attach}
  />
  {#if isOpen && value.trim() && (choices.length > 0 || status)}
    <!-- The field keeps the keyboard. -->
    <div class="menu" {id} role="listbox" tabindex="-1" onmousedown={(event) => event.preventDefault()}>
      {#each choices.keys() as index (index)}
        {@const view = found[index]}
        <button
          type="button"
          class="row"
          role="option"
          tabindex="-1"
          id="{id}-{index}"
          aria-selected={index === current}
          data-highlighted={index === current ? "" : undefined}
          onpointermove={() => (current = index)}
          onclick={() => choose(index)}
        >
          {#if view}
            <FoundWork {view} withMedium={view.work.medium !== medium} />
          {:else}
            <PenLine size={16} /> Enter it by hand
          {/if}
        </button>
      {/each}
      <p class="muted small" role="status">{status}</p>
    </div>
  {/if}
</div>

<style>
  .finder {
    position: relative;
  }

  .menu {
    position: absolute;
    right: 0;
    width: 100%;
    min-width: 260px;
    max-width: none;
    max-height: 56vh;
    margin-top: 4px;
    overflow-y: auto;
  }

  p:not(:empty) {
    padding: 6px 10px;
  }
</style>

<script lang="ts">
  import { PenLine } from "@lucide/svelte";
  import type { Attachment } from "svelte/attachments";

  import { asFailure, commands, type Medium, type WorkView } from "../../ipc";
  import { MEDIA } from "./media";
  import { keyOf, namesOf } from "./names";
  import WorkPoster from "./WorkPoster.svelte";

  interface Props {
    medium: Medium;
    value: string;
    label: string;
    placeholder?: string;
    attach?: Attachment<HTMLInputElement>;
    onpick: (view: WorkView) => void;
    /** Offers to enter the work by hand. */
    onbyhand?: () => void;
  }
  let { medium, value = $bindable(), label, placeholder, attach, onpick, onbyhand }: Props = $props();
  /** Requests are scarce, so a pause between two words should not cost one. */
  const PAUSE_MILLISECONDS = 600;
  const SLOW_MILLISECONDS = 5000;
  const id = $props.id();
  let isOpen = $state(false);
  let offline: WorkView[] = $state.raw([]);
  let online: WorkView[] = $state.raw([]);
  let status = $state("");
  let current = $state(-1);
  // What was found offline stays first, so that nothing moves under the pointer.
  const found = $derived.by(() => {
    const isSame = (one: WorkView) => (other: WorkView) => keyOf(one.work) === keyOf(other.work);
    return [
      ...offline.map((one) => online.find(isSame(one)) ?? one),
      ...online.filter((one) => !offline.some(isSame(one))),
    ];
  });
  const choices = $derived([...found.map((view) => () => onpick(view)), ...(onbyhand ? [onbyhand] : [])]);

  $effect(() => {
    const typed = isOpen ? value.trim() : "";
    const asksOnline = typed.length > 1;
    let isCurrent = true;
    online = [];
    current = -1;
    status = asksOnline ? "Searching…" : "";
    if (!typed) return void (offline = []);

    async function findOffline(): Promise<void> {
      // The search online would fail in the same way, and reports it.
      const views = await commands.findWorksOffline(medium, typed).catch(() => null);
      if (isCurrent && views) offline = views;
    }

    async function findOnline(): Promise<void> {
      const slow = setTimeout(() => {
        if (isCurrent) status = "Waiting for the catalogue, which may take a minute…";
      }, SLOW_MILLISECONDS);
      try {
        const views = await commands.findWorks(medium, typed);
        if (!isCurrent || !views) return;
        online = views;
        status = found.length > 0 ? "" : `No ${MEDIA[medium].noun} by that name was found.`;
      } catch (thrown) {
        if (isCurrent) status = asFailure(thrown).message;
      } finally {
        clearTimeout(slow);
      }
    }

    findOffline();
    const timer = asksOnline ? setTimeout(findOnline, PAUSE_MILLISECONDS) : undefined;
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  });

  function choose(index: number): void {
    choices[index]?.();
    isOpen = index < 0 && onbyhand !== undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || event.ctrlKey || event.metaKey || (!isOpen && !step)) return;
    if (step) [isOpen, current] = [true, Math.max(0, Math.min(choices.length - 1, current + step))];
    // In the review form, Enter must not swap a title that was typed in full for the first match.
    else if (event.key === "Enter") choose(onbyhand && found.length > 0 ? Math.max(current, 0) : current);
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
            <WorkPoster work={view.work} />
            <span class="grow">
              <span class="name one-line"><bdi>{view.name}</bdi></span>
              <span class="name muted small one-line">
                {[view.work.year, namesOf(view.creators)].filter(Boolean).join(" · ")}
              </span>
            </span>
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
    --poster-width: 28px;
    position: relative;
  }

  .menu {
    position: absolute;
    width: 100%;
    min-width: 260px;
    max-width: none;
    max-height: 56vh;
    margin-top: 4px;
    overflow-y: auto;
  }

  .name {
    display: block;
  }

  p:not(:empty) {
    padding: 6px 10px;
  }
</style>

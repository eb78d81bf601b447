<script lang="ts">
  import { PenLine } from "@lucide/svelte";
  import type { Attachment } from "svelte/attachments";

  import { asFailure, commands, type FilmView } from "../../ipc";
  import FilmPoster from "./FilmPoster.svelte";
  import { keyOf } from "./posters.svelte";

  interface Props {
    value: string;
    label: string;
    placeholder?: string;
    attach?: Attachment<HTMLInputElement>;
    onpick: (view: FilmView) => void;
    /** Offers to enter the film by hand. */
    onbyhand?: () => void;
  }
  let { value = $bindable(), label, placeholder, attach, onpick, onbyhand }: Props = $props();
  const PAUSE_MILLISECONDS = 350;
  const id = $props.id();
  let isOpen = $state(false);
  let known: FilmView[] = $state.raw([]);
  let listed: FilmView[] = $state.raw([]);
  let status = $state("");
  let current = $state(-1);
  // What was there first keeps its place, so that nothing moves under the pointer.
  const found = $derived.by(() => {
    const isSame = (one: FilmView) => (other: FilmView) => keyOf(one.film) === keyOf(other.film);
    return [
      ...known.map((one) => listed.find(isSame(one)) ?? one),
      ...listed.filter((one) => !known.some(isSame(one))),
    ];
  });
  const choices = $derived([...found.map((view) => () => onpick(view)), ...(onbyhand ? [onbyhand] : [])]);

  $effect(() => {
    const typed = isOpen ? value.trim() : "";
    let isCurrent = true;
    [listed, current, status] = [[], -1, typed.length > 1 ? "Searching…" : ""];
    if (!typed) return void (known = []);
    // A failure is the catalogue's too, which says it.
    commands.findFilmsOffline(typed).then(
      (views) => isCurrent && (known = views),
      () => {},
    );
    const ask = (): unknown =>
      commands.findFilms(typed).then(
        (views) =>
          isCurrent &&
          views &&
          ([listed, status] = [views, views.length + known.length ? "" : "No film by that name was found."]),
        (thrown) => isCurrent && (status = asFailure(thrown).message),
      );
    const timer = typed.length > 1 ? setTimeout(ask, PAUSE_MILLISECONDS) : undefined;
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  });

  function choose(place: number): void {
    choices[place]?.();
    isOpen = place < 0 && onbyhand !== undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || event.ctrlKey || event.metaKey || (!isOpen && !step)) return;
    if (step) [isOpen, current] = [true, Math.max(0, Math.min(choices.length - 1, current + step))];
    // In a form of its own, a title that was typed whole is not to be replaced unasked.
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
      {#each choices.keys() as place (place)}
        {@const view = found[place]}
        <button
          type="button"
          class="row"
          role="option"
          tabindex="-1"
          id="{id}-{place}"
          aria-selected={place === current}
          data-highlighted={place === current ? "" : undefined}
          onpointermove={() => (current = place)}
          onclick={() => choose(place)}
        >
          {#if view}
            <FilmPoster film={view.film} />
            <span class="grow">
              <span class="name one-line"><bdi>{view.name}</bdi></span>
              <span class="name muted small one-line">
                {[view.film.year, view.directors.join(", ")].filter(Boolean).join(" · ")}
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

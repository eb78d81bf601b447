<script lang="ts">
  import { untrack } from "svelte";

  import { takeFocus } from "../../components/focus";
  import Poster from "../../components/Poster.svelte";
  import StarPicker from "../../components/StarPicker.svelte";
  import { serverName } from "../../components/words";
  import type { FilmView } from "../../ipc";
  import FilmFinder from "../films/FilmFinder.svelte";
  import type { OpenDraft } from "./draft.svelte";

  let { draft }: { draft: OpenDraft } = $props();
  const film = $derived(draft.writing.film);
  // Not when the kind is changed with the arrow keys, which must stay where they are.
  const focusFirst = (field: HTMLElement): void => {
    if (document.activeElement?.role !== "radio" && untrack(() => !draft.isEdit)) takeFocus(field);
  };

  function pick({ film: { title, year }, links }: FilmView): void {
    draft.writing.film = { title: title ?? "", year: String(year ?? ""), links: links.join(" ") };
  }
</script>

<div class="subject">
  {#if draft.writing.kind === "film"}
    <Poster isFilm name={film.title.trim()} year={film.year} />
  {:else}
    <Poster isFilm={false} name={serverName(draft.writing.relay.trim())} year={null} />
  {/if}
  <div class="fields stack grow">
    {#if draft.writing.kind === "film"}
      <div class="row">
        <div class="field grow">
          <span>Title</span>
          <FilmFinder
            label="Title"
            placeholder="Type a title, or paste a link"
            bind:value={film.title}
            attach={focusFirst}
            onpick={pick}
          />
        </div>
        <label class="year field">
          <span>Year</span><input class="input" inputmode="numeric" bind:value={film.year} />
        </label>
      </div>
      <label class="field">
        <span>IMDb or TMDB link</span>
        <input
          class="input"
          spellcheck="false"
          placeholder="Optional. It helps other apps match the film."
          bind:value={film.links}
        />
      </label>
    {:else}
      <label class="field">
        <span>Relay address</span>
        <input
          class="input"
          spellcheck="false"
          placeholder="wss://relay.example"
          bind:value={draft.writing.relay}
          {@attach focusFirst}
        />
      </label>
    {/if}
    <StarPicker bind:halfStars={draft.writing.halfStars} />
  </div>
</div>

<style>
  .subject {
    display: flex;
    align-items: center;
    gap: 18px;
  }

  .fields {
    gap: 10px;
  }

  .year {
    width: 76px;
  }
</style>

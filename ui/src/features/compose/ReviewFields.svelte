<script lang="ts">
  import { untrack } from "svelte";

  import { takeFocus } from "../../components/focus";
  import Poster from "../../components/Poster.svelte";
  import StarPicker from "../../components/StarPicker.svelte";
  import { serverName } from "../../components/words";
  import type { OpenDraft } from "./draft.svelte";

  let { draft }: { draft: OpenDraft } = $props();
  const film = $derived(draft.writing.film);
  // Not when the kind is changed with the arrow keys, which must stay where they are.
  const focusFirst = (field: HTMLElement): void => {
    if (document.activeElement?.role !== "radio" && untrack(() => !draft.isEdit)) takeFocus(field);
  };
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
        <label class="field grow">
          <span>Title</span><input class="input" dir="auto" bind:value={film.title} {@attach focusFirst} />
        </label>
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

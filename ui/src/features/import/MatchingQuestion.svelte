<!-- Asks before any title goes to Wikidata, unless catalogues are on, and says what they learn whatever the answer. -->
<script lang="ts">
  import { count } from "../../components/words";
  import { commands, type ImportView } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MATCHING_COST, MATCHING_GAIN } from "./words";

  let { view, mayMatch = $bindable() }: { view: ImportView; mayMatch: boolean } = $props();
  const { mode } = useWorkspace();
  const { unmatched, leftToMatch, found } = $derived(view.preview);
  let isAutomatic = $state(false);
  commands.matching().then((progress) => (isAutomatic = progress.isAutomatic));
  let hasPosters = $state(false);
  commands.catalogues().then(({ useCinemeta, tmdbKey }) => (hasPosters = useCinemeta || tmdbKey !== ""));
</script>

{#if isAutomatic}
  <p class="muted small">
    Catalogues are on, so Matinee finds the posters and details afterwards. The catalogues learn the titles and ids, and
    get no stars, words or days.
  </p>
{:else if view.canMatch && unmatched > 0 && leftToMatch > 0}
  <div class="panel stack">
    <label class="row">
      <input type="checkbox" bind:checked={mayMatch} />
      <strong>Match {count(unmatched, "film")} on Wikidata afterwards</strong>
    </label>
    <p class="muted small">{MATCHING_GAIN} {MATCHING_COST}</p>
    <p class="muted small">
      Otherwise they are kept by title and year, and Wikidata learns a title only when you open that film or search for
      it. You can match them later.
    </p>
  </div>
{:else if unmatched > 0}
  <p class="muted small">{count(unmatched, "film goes", "films go")} in by title and year alone.</p>
{/if}
{#if !isAutomatic && hasPosters && mode === "nostr" && found.films > unmatched}
  <p class="muted small">
    Posters are on in Settings, so Wikidata and your poster catalogue learn the ids of the films that you scroll past.
  </p>
{/if}

<style>
  .panel {
    gap: 5px;
  }

  strong {
    font-weight: 560;
  }

  .panel p {
    margin-left: 24px;
  }
</style>

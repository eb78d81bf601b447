<!-- Each catalogue's terms ask for these words and links wherever what it gave is shown. -->
<script lang="ts">
  import tmdbLogo from "../../../../icons/tmdb.svg";
  import WebLink from "../../components/WebLink.svelte";
  import type { Attribution, CatalogueName } from "../../ipc";

  let { attributions }: { attributions: Attribution[] } = $props();
  const SOURCES: Record<CatalogueName, { name: string; site: string; licence?: string }> = {
    wikipedia: { name: "Wikipedia", site: "https://www.wikipedia.org/", licence: "text under CC BY-SA" },
    wikidata: { name: "Wikidata", site: "https://www.wikidata.org/", licence: "CC0" },
    tvmaze: { name: "TVmaze", site: "https://www.tvmaze.com/", licence: "CC BY-SA" },
    open_library: { name: "Open Library", site: "https://openlibrary.org/" },
    cinemeta: { name: "Cinemeta", site: "https://www.stremio.com/" },
    tmdb: { name: "TMDB", site: "https://www.themoviedb.org/" },
  };
  const used = $derived(
    Object.entries(SOURCES).flatMap(([catalogue, source]) => {
      const given = attributions.find((attribution) => attribution.catalogue === catalogue);
      return given ? [{ ...source, catalogue, url: given.link ?? source.site }] : [];
    }),
  );
</script>

{#if used.length > 0}
  <aside class="muted small" aria-label="Sources">
    <p>
      From
      {#each used as { name, url, licence }, index (name)}
        <WebLink {url} text={name} />{licence ? ` (${licence})` : ""}{index < used.length - 1 ? ", " : "."}
      {/each}
      Posters and covers belong to their owners.
    </p>
    {#if used.some(({ catalogue }) => catalogue === "tmdb")}
      <p class="row">
        <img src={tmdbLogo} alt="TMDB" width="39" height="28" />
        This product uses the TMDB API but is not endorsed or certified by TMDB.
      </p>
    {/if}
  </aside>
{/if}

<style>
  .row {
    margin-top: 8px;
  }
</style>

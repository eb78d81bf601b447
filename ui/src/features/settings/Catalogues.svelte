<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import WebLink from "../../components/WebLink.svelte";
  import type { Catalogues } from "../../ipc";
  import CatalogueOffer from "../catalogues/CatalogueOffer.svelte";
  import Credits from "../catalogues/Credits.svelte";
  import { WHAT_THEY_GIVE, WHAT_THEY_LEARN } from "../catalogues/words";
  import { useWorkspace } from "../shell/workspace.svelte";

  type TextSetting = {
    [Name in keyof Catalogues]-?: Catalogues[Name] extends string | undefined ? Name : never;
  }[keyof Catalogues];
  const ADDRESSES: [TextSetting, string][] = [
    ["wikipediaUrl", "Wikipedia, in English"],
    ["wikidataUrl", "Wikidata"],
    ["wikidataQueryUrl", "Wikidata’s query service"],
    ["tvmazeUrl", "TVmaze"],
    ["openLibraryUrl", "Open Library"],
    ["openLibraryCoversUrl", "Open Library’s covers"],
    ["tmdbUrl", "TMDB"],
    ["tmdbImagesUrl", "TMDB’s pictures"],
    ["cinemetaUrl", "Cinemeta"],
  ];
  const { catalogues } = useWorkspace();
  const { chosen } = $derived(catalogues);
  const saving = new Attempt();
  const save = (changed: Partial<Catalogues>): Promise<void> => saving.run(() => catalogues.save(changed));
</script>

{#snippet field(setting: TextSetting, name: string, placeholder = "")}
  <label class="field">
    <span>{name}</span>
    <input
      class="input"
      type={setting === "tmdbKey" ? "password" : "text"}
      autocomplete="off"
      spellcheck="false"
      {placeholder}
      value={chosen?.[setting]}
      onchange={({ currentTarget }) => save({ [setting]: currentTarget.value })}
    />
  </label>
{/snippet}

{#if chosen}
  <section class="stack">
    <h2>Catalogues</h2>
    {#if catalogues.areOn === null}
      <CatalogueOffer />
    {:else}
      <Toggle
        label="Get posters and facts from catalogues"
        hint="{WHAT_THEY_GIVE} {WHAT_THEY_LEARN}"
        checked={catalogues.areOn === true}
        onchange={(areOn) => save({ areOn })}
      />
    {/if}
    {#if catalogues.areOn !== false}
      {@render field("language", "Language of films’ titles and synopses, such as de or pt", "The system’s")}
      {@render field("contact", "Your email or web address, for Wikidata and Wikipedia", "Optional")}
      <p class="muted small">
        They allow ten requests a minute to those who give no contact, so a search or a large library may have to wait.
        They see yours beside the titles.
      </p>
      <details>
        <summary class="muted">Other sources for films</summary>
        <div class="stack">
          <Toggle
            label="Use Wikidata and Wikipedia"
            hint="Without them, films are found only with a TMDB key."
            checked={chosen.useWikidata}
            onchange={(useWikidata) => save({ useWikidata })}
          />
          <Toggle
            label="Posters from Cinemeta"
            hint="For films that have no other. It needs no key, and learns which those are."
            checked={chosen.useCinemeta}
            onchange={(useCinemeta) => save({ useCinemeta })}
          />
          {@render field("tmdbKey", "Your own TMDB key, for more posters and synopses")}
          <p class="small"><WebLink url="https://www.themoviedb.org/settings/api" text="Get a key from TMDB" /></p>
          {#if chosen.tmdbKey}<Credits attributions={[{ catalogue: "tmdb", link: null }]} />{/if}
        </div>
      </details>
    {/if}
    <details>
      <summary class="muted">Addresses</summary>
      <div class="stack">
        {#each ADDRESSES as [setting, name] (setting)}{@render field(setting, name)}{/each}
      </div>
    </details>
    <Notice text={saving.failure?.message} />
  </section>
{/if}

<style>
  summary {
    width: fit-content;
    cursor: pointer;
  }

  [open] summary {
    margin-bottom: 10px;
  }
</style>

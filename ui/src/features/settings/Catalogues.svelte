<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import WebLink from "../../components/WebLink.svelte";
  import { commands, type Catalogues } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  const RARE = [
    ["wikidataUrl", "Wikidata"],
    ["wikidataQueryUrl", "Wikidata’s query service"],
    ["tmdbUrl", "TMDB"],
    ["tmdbImagesUrl", "TMDB’s pictures"],
    ["cinemetaUrl", "Cinemeta"],
  ] as const;
  const { posters } = useWorkspace();
  const saving = new Attempt();
  let chosen: Catalogues | null = $state.raw(null);
  commands.catalogues().then((saved) => (chosen = saved));

  function save(changed: Partial<Catalogues>): void {
    saving.run(async () => {
      chosen = await commands.saveCatalogues({ ...(chosen as Catalogues), ...changed });
      posters.views.clear();
      posters.version += 1;
    });
  }
</script>

{#if chosen}
  <section class="stack">
    <h2>Film catalogues</h2>
    <Toggle
      label="Find films on Wikidata"
      hint="It learns the titles that you search for, open or import."
      checked={chosen.useWikidata}
      onchange={(useWikidata) => save({ useWikidata })}
    />
    {#if chosen.useWikidata}
      <label class="field">
        <span>Your email or web address, for Wikidata</span>
        <input
          class="input"
          spellcheck="false"
          placeholder="Optional"
          value={chosen.contact}
          onchange={({ currentTarget }) => save({ contact: currentTarget.value })}
        />
      </label>
      <p class="muted small">
        Wikidata allows ten requests a minute to those who give no contact, so a search or a long import may have to
        wait. It sees yours beside the titles.
      </p>
    {/if}
    <Toggle
      label="Posters from Cinemeta"
      hint="It needs no key, and learns which films you look at."
      checked={chosen.useCinemeta}
      onchange={(useCinemeta) => save({ useCinemeta })}
    />
    <label class="field">
      <span>Your own TMDB key, for posters and synopses</span>
      <input
        class="input"
        type="password"
        autocomplete="off"
        value={chosen.tmdbKey}
        onchange={({ currentTarget }) => save({ tmdbKey: currentTarget.value })}
      />
    </label>
    <p class="muted small">
      <WebLink url="https://www.themoviedb.org/settings/api" text="Get a key from TMDB" />. This product uses the TMDB
      API but is not endorsed or certified by TMDB.
    </p>
    <details>
      <summary class="muted">Addresses</summary>
      <div class="stack">
        {#each RARE as [field, name] (field)}
          <label class="field">
            <span>{name}</span>
            <input
              class="input"
              spellcheck="false"
              value={chosen[field]}
              onchange={({ currentTarget }) => save({ [field]: currentTarget.value })}
            />
          </label>
        {/each}
      </div>
    </details>
    <Notice text={saving.failure?.message} />
  </section>
{/if}

<style>
  summary {
    width: fit-content;
    margin-bottom: 10px;
    cursor: pointer;
  }
</style>

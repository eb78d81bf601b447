<script lang="ts">
  import { commands, type Catalogues } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  const workspace = useWorkspace();
  let chosen: Catalogues | null = $state.raw(null);
  commands.catalogues().then((saved) => (chosen = saved));

  async function optIn(current: Catalogues): Promise<void> {
    chosen = await commands.saveCatalogues({ ...current, useCinemeta: true });
    workspace.posters.version += 1;
  }
</script>

{#if chosen && !chosen.useCinemeta && !chosen.tmdbKey && workspace.mode === "nostr"}
  {@const current = chosen}
  <p class="muted small">
    <button class="link" onclick={() => optIn(current)}>Get posters from Cinemeta</button>. It and Wikidata then learn
    which films you look at.
  </p>
{/if}

<script lang="ts">
  import { Plus } from "@lucide/svelte";

  import { commands, type ListView } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import WorkTile from "../works/WorkTile.svelte";

  /** Without a list, it invites the user to choose their own. */
  let { list }: { list: ListView | null } = $props();
  const workspace = useWorkspace();
  const choose = (): unknown =>
    workspace.goWhenDone(commands.favouritesList(), (id) => workspace.visit({ screen: "list", id }));
</script>

<section aria-label="Favourites">
  <h2 class="overline">Favourites</h2>
  {#if list}
    <div class="posters">
      {#each list.firstWorks as work, index (index)}<WorkTile {work} isPublic />{/each}
    </div>
  {:else}
    <div class="invitation">
      <p class="muted small">Up to four titles. They show once you publish them.</p>
      <button class="button" onclick={choose}><Plus size={15} /> Choose your favourites</button>
    </div>
  {/if}
</section>

<style>
  section {
    flex: 3 1 280px;
    max-width: 440px;
  }

  h2 {
    margin: 0 0 10px;
  }

  .posters {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 8px;
    /* The tiles' line for marks, which stays empty. */
    margin-bottom: -26px;
  }

  .invitation {
    display: grid;
    justify-items: start;
    gap: 10px;
  }
</style>

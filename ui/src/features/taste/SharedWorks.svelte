<!-- Works that two people have both rated, with the stars of each. -->
<script lang="ts">
  import Stars from "../../components/Stars.svelte";
  import type { SharedWork } from "../../ipc";
  import WorkTile from "../works/WorkTile.svelte";

  let { title, works }: { title: string; works: SharedWork[] } = $props();
</script>

{#if works.length > 0}
  <div role="group" aria-label={title}>
    <h3 class="overline">{title}</h3>
    <ul>
      {#each works as { work, ownHalfStars, theirHalfStars }, index (index)}
        <li>
          <WorkTile {work}><span class="who">You</span><Stars halfStars={ownHalfStars} size={12} /></WorkTile>
          <p class="row muted small"><span class="who">They</span><Stars halfStars={theirHalfStars} size={12} /></p>
        </li>
      {/each}
    </ul>
  </div>
{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 124px));
    gap: 12px;
    margin: 12px 0 0;
    padding: 0;
    list-style: none;
  }

  p {
    gap: 5px;
    margin-top: -4px;
  }

  .who {
    width: 32px;
  }
</style>

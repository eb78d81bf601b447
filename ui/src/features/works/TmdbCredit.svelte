<!-- TMDB's terms require these words wherever its data is shown. -->
<script lang="ts">
  import WebLink from "../../components/WebLink.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";

  const { posters } = useWorkspace();
</script>

{#if [...posters.views.values()].some((view) => view.attributions.some(({ catalogue }) => catalogue === "tmdb"))}
  <p class="muted small">
    Posters and synopses are from <WebLink url="https://www.themoviedb.org/" text="TMDB" />. This product uses the TMDB
    API but is not endorsed or certified by TMDB.
  </p>
{/if}

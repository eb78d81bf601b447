<script lang="ts">
  import type { Snippet } from "svelte";

  import type { Film } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import FilmPoster from "./FilmPoster.svelte";

  let { film, children }: { film: Film; children?: Snippet } = $props();
  const workspace = useWorkspace();
  const name = $derived([film.title ?? film.imdb ?? "A film", film.year && `(${film.year})`].filter(Boolean).join(" "));
</script>

<div>
  <button title={name} onclick={() => workspace.visit({ screen: "film", film })}>
    <FilmPoster {film} /><span class="screen-reader-only">{name}</span>
  </button>
  <div class="caption row muted small">{@render children?.()}</div>
</div>

<style>
  button {
    --poster-width: 100%;
    position: relative;
    display: block;
    width: 100%;
    border-radius: 6px;
    transition: box-shadow var(--quick);
  }

  button:hover {
    box-shadow: 0 0 0 2px var(--star);
  }

  .caption {
    gap: 5px;
    height: 26px;
    white-space: nowrap;
  }
</style>

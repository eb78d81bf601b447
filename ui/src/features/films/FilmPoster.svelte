<script lang="ts">
  import { untrack } from "svelte";

  import Poster from "../../components/Poster.svelte";
  import { feedPictureUrl, type Film } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { keyOf } from "./posters.svelte";

  let { film }: { film: Film } = $props();
  const { posters } = useWorkspace();
  const key = $derived(keyOf(film));
  const view = $derived(posters.views.get(key));

  $effect(() => {
    void [key, posters.version];
    return untrack(() => posters.want(film));
  });
</script>

<Poster
  isFilm
  name={film.title ?? view?.name ?? ""}
  year={film.year ?? view?.film.year ?? null}
  source={view?.poster ? feedPictureUrl(view.poster.ticket, 640) : null}
/>

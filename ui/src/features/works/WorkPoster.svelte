<script lang="ts">
  import { untrack } from "svelte";

  import Poster from "../../components/Poster.svelte";
  import { feedPictureUrl, type Work } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "./media";
  import { keyOf } from "./names";

  /** Unless it `isPublic`, its title is not sent to a catalogue. */
  let { work, isPublic = false }: { work: Work; isPublic?: boolean } = $props();
  const { posters } = useWorkspace();
  const key = $derived(keyOf(work));
  const view = $derived(posters.views.get(key));

  $effect(() => {
    void [key, posters.version];
    return untrack(() => posters.want(work, isPublic));
  });
</script>

<Poster
  icon={MEDIA[work.medium].icon}
  name={posters.titleOf(work)}
  year={work.year ?? view?.work.year ?? null}
  source={view?.poster ? feedPictureUrl(view.poster.ticket, 640) : null}
/>

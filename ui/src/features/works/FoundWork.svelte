<!-- One line among the results of a search. -->
<script lang="ts">
  import { capitalised } from "../../components/words";
  import type { WorkView } from "../../ipc";
  import { MEDIA } from "./media";
  import { namesOf } from "./names";
  import WorkPoster from "./WorkPoster.svelte";

  let { view, withMedium }: { view: WorkView; withMedium: boolean } = $props();
  const medium = $derived(withMedium && capitalised(MEDIA[view.work.medium].noun));
</script>

<span class="poster"><WorkPoster work={view.work} /></span>
<span class="grow">
  <span class="name one-line"><bdi>{view.localTitle ?? view.name}</bdi></span>
  <span class="name muted small one-line">
    {[medium, view.work.year, namesOf(view.creators)].filter(Boolean).join(" · ")}
  </span>
</span>

<style>
  .poster {
    --poster-width: 28px;
  }

  .name {
    display: block;
  }
</style>

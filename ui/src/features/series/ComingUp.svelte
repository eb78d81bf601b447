<!-- Episodes that are still to air, under their days. -->
<script lang="ts">
  import { today } from "../../components/words";
  import type { ComingEpisode } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import WorkPoster from "../works/WorkPoster.svelte";
  import { codeOf, waitInWords } from "./words";

  let { coming }: { coming: ComingEpisode[] } = $props();
  const AT_FIRST = 12;
  const workspace = useWorkspace();
  const times = new Intl.DateTimeFormat(undefined, { timeStyle: "short" });
  const days = new Intl.DateTimeFormat(undefined, { weekday: "short", day: "numeric", month: "short" });
  let isAllShown = $state(false);
</script>

<ol aria-label="Coming up">
  {#each isAllShown ? coming : coming.slice(0, AT_FIRST) as { work, name, episode }, index (index)}
    {@const day = episode.airsOn ?? today()}
    <li>
      <button class="row" onclick={() => workspace.visit({ screen: "work", work })}>
        <span class="when">
          <b>{days.format(new Date(`${day}T12:00`))}</b>
          <span class="muted small">
            {waitInWords(day, today())}{episode.airsAt ? `, ${times.format(episode.airsAt * 1000)}` : ""}
          </span>
        </span>
        <span class="cover"><WorkPoster {work} /></span>
        <span class="what grow">
          <b class="one-line"><bdi>{name}</bdi></b>
          <span class="one-line muted">{codeOf(episode)} <bdi>{episode.title ?? ""}</bdi></span>
        </span>
        {#if episode.number === 1 && episode.season > 0}<span class="chip small">Premiere</span>{/if}
      </button>
    </li>
  {/each}
</ol>
{#if !isAllShown && coming.length > AT_FIRST}
  <div><button class="button" onclick={() => (isAllShown = true)}>Show later ones</button></div>
{/if}

<style>
  li button {
    gap: 14px;
    width: 100%;
    padding: 6px 12px;
    border-radius: var(--radius);
  }

  li button:hover {
    background: var(--hover);
  }

  .when,
  .what {
    display: grid;
  }

  .when {
    flex: none;
    width: 132px;
  }

  .cover {
    flex: none;
    --poster-width: 36px;
  }

  b {
    font-weight: 580;
  }
</style>

<!-- What was done to a picture or a video, and what else can be. -->
<script lang="ts">
  import { Crop, Info, Link, MapPin, ShieldCheck } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { withLocalNumbers } from "../../components/numbers";
  import SizeChoice from "../../components/SizeChoice.svelte";
  import type { DraftPicture, Size } from "../../ipc";
  import PictureEditor from "../edit/PictureEditor.svelte";
  import VideoTools from "../video/VideoTools.svelte";
  import type { OpenDraft } from "./draft.svelte";

  let { draft, picture }: { draft: OpenDraft; picture: DraftPicture } = $props();
  const reworking = new Attempt();
  // The sizes wrap as one.
  const summary = $derived(
    withLocalNumbers(picture.summary).replace(/\d.*$/, (sizes) => sizes.replaceAll(" ", "\u00a0")),
  );
  let editing = $state(false);

  function resize(size: Size): Promise<void> {
    return reworking.run(() => draft.rework(picture, size, picture.edit));
  }
</script>

<div class="tools row small">
  {#if picture.video}
    <VideoTools {draft} {picture} video={picture.video} {reworking} />
  {:else if !picture.picture.video}
    {#if picture.link === null}
      <SizeChoice label="Size of {picture.name}" chosen={picture.size} onchange={resize} />
    {:else}
      <button class="button" onclick={() => resize("standard")}>Use a cleaned copy</button>
    {/if}
    {#if picture.source.dimensions}
      <button class="button quiet" aria-label="Crop or cover {picture.name}" onclick={() => (editing = true)}>
        <Crop size={14} /> Crop or cover
      </button>
    {/if}
  {/if}
</div>
<p class="muted small" class:exposed={picture.exposed}>
  {#if picture.exposed}<MapPin size={15} />{:else if picture.link}<Link size={15} />{:else}<ShieldCheck
      size={15}
      color="var(--good)"
    />{/if}
  <span>{reworking.busy ? "Preparing…" : summary}</span>
</p>
{#each picture.video?.remarks ?? [] as remark (remark)}
  <p class="muted small"><Info size={15} /> <span>{remark}</span></p>
{/each}
<Notice text={reworking.failure?.message} />
{#if editing && picture.source.dimensions}
  <PictureEditor
    {picture}
    source={picture.source.dimensions}
    onapply={(edit) => draft.rework(picture, picture.size, edit)}
    onclose={() => (editing = false)}
  />
{/if}

<style>
  .tools {
    flex-wrap: wrap;
  }

  .tools :global(.button) {
    min-height: 30px;
  }

  p {
    display: flex;
    gap: 6px;
    line-height: 16px;
  }

  .exposed {
    color: var(--bad);
  }
</style>

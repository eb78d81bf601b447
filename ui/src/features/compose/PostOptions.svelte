<script lang="ts">
  import { untrack } from "svelte";

  import Segments from "../../components/Segments.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import type { VideoPost } from "../../ipc";
  import type { OpenDraft } from "./draft.svelte";

  let { draft }: { draft: OpenDraft } = $props();
  const VIDEO_POSTS: [VideoPost, string][] = [
    ["normal", "Video"],
    ["short", "Short"],
  ];
  const writing = $derived(draft.writing);
  const video = $derived(draft.pictures.find(({ picture }) => picture.video)?.picture);
  const noun = $derived(video ? "video" : "picture");
  const isTitled = $derived(writing.picturePost || writing.videoPost !== null);
  const isInUse = $derived(isTitled || writing.fileMetadata || writing.inlineMetadata);
  let open = $state(untrack(() => isInUse));

  function setVideoPost(on: boolean): void {
    const [width, height] = video?.dimensions ?? [1, 1];
    writing.videoPost = on ? (height > width ? "short" : "normal") : null;
    if (on) writing.picturePost = false;
  }
</script>

{#if draft.pictures.length > 0 || isInUse}
  <details bind:open>
    <summary class="muted">More ways to post {noun}s</summary>
    <div class="stack">
      {#if writing.kind === "post" && !draft.answering}
        {#if video || writing.videoPost}
          <Toggle
            label="Video post"
            hint="For video apps: one video, with a title. Some other apps do not show these."
            checked={writing.videoPost !== null}
            onchange={setVideoPost}
          />
        {/if}
        {#if writing.picturePost || !(video || writing.videoPost)}
          <Toggle
            label="Picture post"
            hint="For picture apps, with a title. Some other apps do not show these."
            checked={writing.picturePost}
            onchange={(on) => (writing.picturePost = on)}
          />
        {/if}
        {#if isTitled}
          <div class="row">
            <input
              class="input grow"
              dir="auto"
              spellcheck="true"
              aria-label="Title"
              placeholder="Title"
              bind:value={writing.title}
            />
            {#if writing.videoPost}
              <Segments
                label="Sort of video post"
                choices={VIDEO_POSTS}
                chosen={writing.videoPost}
                onchange={(sort) => (writing.videoPost = sort)}
              />
            {/if}
          </div>
        {/if}
        <Toggle
          label="List each {noun} as a file too"
          hint="File browsers and galleries can then find it on its own."
          checked={writing.fileMetadata}
          onchange={(on) => (writing.fileMetadata = on)}
        />
      {/if}
      <Toggle
        label="Put {noun} details in the links"
        hint="They then travel with a copied link. Links become long, and some apps then show no {noun}."
        checked={writing.inlineMetadata}
        onchange={(on) => (writing.inlineMetadata = on)}
      />
    </div>
  </details>
{/if}

<style>
  summary {
    width: fit-content;
    cursor: pointer;
  }

  .stack {
    margin-top: 12px;
  }
</style>

<!-- What can be done to a video in a draft. -->
<script lang="ts">
  import { Scissors, Volume2, VolumeOff } from "@lucide/svelte";

  import type { Attempt } from "../../components/attempt.svelte";
  import type { DraftPicture, DraftVideo } from "../../ipc";
  import type { OpenDraft } from "../compose/draft.svelte";
  import TrimDialog from "./TrimDialog.svelte";

  interface Props {
    draft: OpenDraft;
    picture: DraftPicture;
    video: DraftVideo;
    reworking: Attempt;
  }
  let { draft, picture, video, reworking }: Props = $props();
  let trimming = $state(false);

  function toggleSound(): Promise<void> {
    return reworking.run(() => draft.editVideo(picture, { ...video.edit, mute: !video.edit.mute }));
  }
</script>

<button class="button quiet" aria-label="Trim {picture.name}" onclick={() => (trimming = !reworking.busy)}>
  <Scissors size={14} /> Trim
</button>
{#if video.hasSound}
  <button class="button quiet" onclick={toggleSound}>
    {#if video.edit.mute}<Volume2 size={14} /> Restore sound{:else}<VolumeOff size={14} /> Remove sound{/if}
  </button>
{/if}
{#if trimming}
  <TrimDialog
    draftId={draft.id}
    {picture}
    {video}
    onapply={(edit) => draft.editVideo(picture, edit)}
    onclose={() => (trimming = false)}
  />
{/if}

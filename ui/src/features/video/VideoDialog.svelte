<script lang="ts">
  import { X } from "@lucide/svelte";
  import { Dialog } from "bits-ui";

  import type { PictureView } from "../../ipc";
  import Video from "./Video.svelte";

  let { name, video, onclose }: { name: string; video: PictureView; onclose: () => void } = $props();
</script>

<Dialog.Root open onOpenChange={onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="scrim" />
    <Dialog.Content class="dialog wide" aria-label={name}>
      <div class="frame">
        <div class="row">
          <h2 class="grow one-line">{name}</h2>
          <button class="button icon" aria-label="Close the video" onclick={onclose}><X size={15} /></button>
        </div>
        <Video {video} playsAtOnce />
      </div>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .frame {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: 10px;
    height: min(560px, 80vh);
    padding: 14px 20px 20px;
  }
</style>

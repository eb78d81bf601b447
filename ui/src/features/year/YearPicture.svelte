<!-- Shows the picture of a year before it is saved or goes to the composer. -->
<script lang="ts">
  import { Dialog } from "bits-ui";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { commands, type Medium, type Year } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { bytesOf, paint } from "./painting";
  import { HEIGHT, WIDTH } from "./picture-layout";
  import { summaryOf } from "./words";

  let { year, medium, onclose }: { year: Year; medium: Medium; onclose: () => void } = $props();
  const workspace = useWorkspace();
  const working = new Attempt();
  let canvas: HTMLCanvasElement | undefined = $state();
  let alt = $state("");

  $effect(() => {
    const shown = canvas;
    if (shown) untrack(() => working.run(async () => (alt = await paint(shown, year, medium))));
  });

  async function save(png: number[]): Promise<void> {
    if (await commands.saveYearPicture(medium, year.year, png)) toasts.say("The picture is saved.");
  }

  async function compose(png: number[]): Promise<void> {
    const { writing, pictures, ...draft } = await commands.draftYearPicture(png);
    workspace.open({
      ...draft,
      writing: { ...writing, text: summaryOf(year, medium) },
      pictures: pictures.map((picture) => ({ ...picture, alt })),
    });
    onclose();
  }

  function handTo(take: (png: number[]) => Promise<void>): void {
    const shown = canvas;
    if (shown && alt) working.run(async () => take(await bytesOf(shown)));
  }
</script>

<Dialog.Root open onOpenChange={onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="scrim" />
    <Dialog.Content class="dialog year-picture" aria-label="Share as a picture">
      <div role="img" aria-label={alt || "Drawing the picture"}>
        <canvas bind:this={canvas} width={WIDTH} height={HEIGHT}></canvas>
      </div>
      <div class="side stack" aria-busy={working.busy}>
        <h2>Share as a picture</h2>
        <p class="grow muted">
          It has no posters, so it is yours to pass on. It counts your private entries too. Nothing is posted until you
          press Post in the composer.
        </p>
        <Notice text={working.failure?.message} />
        <button class="button primary" disabled={!alt} onclick={() => handTo(compose)}>Put in a post</button>
        <button class="button" disabled={!alt} onclick={() => handTo(save)}>Save picture…</button>
        <button class="button quiet" onclick={onclose}>Close</button>
      </div>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  :global(.dialog.year-picture) {
    top: 50%;
    display: flex;
    gap: 20px;
    width: max-content;
    padding: 18px;
    translate: -50% -50%;
  }

  canvas {
    display: block;
    width: min(640px, 68vh, 92vw - 270px);
    border-radius: var(--radius);
    background: var(--darkroom);
    box-shadow: 0 0 0 1px var(--line);
  }

  .side {
    gap: 8px;
    width: 210px;
  }
</style>

<script lang="ts">
  import { Plus, RotateCcw, RotateCw } from "@lucide/svelte";
  import { Dialog } from "bits-ui";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import Segments from "../../components/Segments.svelte";
  import type { DraftPicture, Edit } from "../../ipc";
  import { between, extentAfter, turnedClockwise, type Extent } from "./areas";
  import EditStage from "./EditStage.svelte";

  interface Props {
    picture: DraftPicture;
    source: Extent;
    onapply: (edit: Edit) => Promise<void>;
    onclose: () => void;
  }
  let { picture, source, onapply, onclose }: Props = $props();
  type Tool = "crop" | "cover";
  const TOOLS: [Tool, string][] = [
    ["crop", "Crop"],
    ["cover", "Cover"],
  ];
  const HINTS = {
    crop: "Drag over what to keep. Arrows move the frame; with Shift they resize it.",
    cover: "Drag over what to hide; it is painted out for good. Delete removes a box.",
  };
  const applying = new Attempt();
  let tool: Tool = $state("crop");
  let edit: Edit = $state(untrack(() => $state.snapshot(picture.edit)));

  function turn(quarters: number): void {
    for (let done = 0; done < quarters; done++) edit = turnedClockwise(edit, source);
  }

  function addCover(): void {
    const extent = extentAfter(edit.turns, source);
    const { x, y, width, height } = edit.crop ?? between([0, 0], extent, extent);
    edit.covers.push(between([x + width * 0.4, y + height * 0.4], [x + width * 0.6, y + height * 0.6], extent));
  }

  async function apply(): Promise<void> {
    await onapply($state.snapshot(edit));
    onclose();
  }
</script>

<Dialog.Root open onOpenChange={onclose}>
  <Dialog.Portal>
    <Dialog.Content class="scrim" aria-label="Edit {picture.name}">
      <div class="editor">
        <header class="row">
          <Segments label="Tool" choices={TOOLS} chosen={tool} onchange={(chosen) => (tool = chosen)} />
          {#if tool === "cover"}<button class="button quiet" onclick={addCover}>
              <Plus size={15} /> Add a box
            </button>{/if}
          <span class="grow"></span>
          <button class="button quiet" onclick={() => turn(3)}><RotateCcw size={15} /> Turn left</button>
          <button class="button quiet" onclick={() => turn(1)}><RotateCw size={15} /> Turn right</button>
          <button class="button quiet" onclick={() => (edit = { turns: 0, crop: null, covers: [] })}>Reset</button>
        </header>
        <EditStage ticket={picture.source.ticket} {source} {tool} bind:edit />
        <footer class="stack">
          <Notice text={applying.failure?.message} />
          <div class="row">
            <p class="grow muted small">{HINTS[tool]}</p>
            <button class="button" onclick={onclose}>Cancel</button>
            <button class="button primary" disabled={applying.busy} onclick={() => applying.run(apply)}>
              {applying.busy ? "Applying…" : "Apply"}
            </button>
          </div>
        </footer>
      </div>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .editor {
    display: flex;
    flex-direction: column;
    height: 100%;
    background: var(--page);
  }

  header,
  footer {
    gap: 8px;
    padding: 10px 20px;
  }
</style>

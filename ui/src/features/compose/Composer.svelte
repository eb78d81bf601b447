<script lang="ts">
  import { CalendarClock, ImagePlus, Trash2 } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import { provideLayer } from "../../components/layer";
  import Notice from "../../components/Notice.svelte";
  import Segments from "../../components/Segments.svelte";
  import { isInDialog, isShortcut } from "../../components/shortcuts";
  import { count } from "../../components/words";
  import { commands, type WritingKind } from "../../ipc";
  import ConfirmDiscard from "../drafts/ConfirmDiscard.svelte";
  import Quote from "../post/Quote.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { isComposing } from "../writing/keys";
  import { answerTitle, type OpenDraft } from "./draft.svelte";
  import { describeKind, WRITING_KINDS } from "./kinds";
  import PictureList from "./PictureList.svelte";
  import PostOptions from "./PostOptions.svelte";
  import PreviewPane from "./PreviewPane.svelte";
  import RelayAspects from "./RelayAspects.svelte";
  import ReviewFields from "./ReviewFields.svelte";
  import Schedule from "./Schedule.svelte";
  import TextField from "./TextField.svelte";
  import WarningField from "./WarningField.svelte";

  let { draft }: { draft: OpenDraft } = $props();
  const KINDS = WRITING_KINDS.map((kind): [WritingKind, string] => [kind, describeKind(kind).name]);
  const workspace = useWorkspace();
  provideLayer({ isActive: true, back: null });
  const posting = new Attempt();
  const isPreparing = $derived(draft.isPreparing);
  const heading = $derived.by(() => {
    if (draft.answering) return answerTitle(draft.answering);
    return draft.isEdit ? "Edit your review" : describeKind(draft.writing.kind).heading;
  });
  let discarding = $state(false);
  let scheduling = $state(false);

  $effect(() => {
    void draft.content;
    untrack(() => draft.save());
    posting.failure = null;
  });

  function post(): void {
    if (!isPreparing) posting.run(() => workspace.post(draft));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (isInDialog(event) || isComposing(event) || event.defaultPrevented) return;
    if (isShortcut(event, "enter")) post();
    else if (event.key === "Escape") workspace.closeDraft();
    else return;
    event.preventDefault();
  }
</script>

<svelte:window {onkeydown} />

<div class="composer">
  <div class="scroller">
    <div class="columns">
      <div class="stack">
        <header class="row">
          <h1 class="grow one-line">{heading}</h1>
          {#if !draft.isEdit && !draft.answering}
            <Segments
              label="What to write"
              choices={KINDS}
              chosen={draft.writing.kind}
              onchange={(kind) => (draft.writing.kind = kind)}
            />
          {/if}
        </header>
        {#if draft.writing.kind !== "post"}<ReviewFields {draft} kind={draft.writing.kind} />{/if}
        {#if draft.answering?.post && !draft.answering.isQuote}<Quote
            link={draft.answering.post.link}
            entry={draft.answering.post}
          />{/if}
        <TextField {draft} />
        {#if draft.writing.kind === "relay"}<RelayAspects {draft} />{/if}
        {#each draft.refusals as refusal, index (index)}
          <Notice text={refusal} ondismiss={() => draft.refusals.splice(index, 1)} />
        {/each}
        <PictureList {draft} />
        <button class="add row muted" onclick={() => commands.pickPictures()}>
          <ImagePlus size={18} /> <span><strong>Add pictures</strong> or videos, or drop or paste them anywhere</span>
        </button>
        <WarningField {draft} />
        <PostOptions {draft} />
      </div>
      <PreviewPane {draft} />
    </div>
  </div>
  <footer class="stack">
    <Notice text={posting.failure?.message ?? (draft.saveProblem ? `Not saved. ${draft.saveProblem}` : undefined)} />
    <div class="row">
      <button class="button quiet" onclick={() => (discarding = true)}><Trash2 size={15} /> Discard</button>
      <span class="grow muted small one-line">
        {isPreparing ? `Preparing ${count(draft.arriving.length || 1, "file")}…` : "Saved on this computer"}
      </span>
      <button class="button quiet" disabled={isPreparing} onclick={() => (scheduling = true)}>
        <CalendarClock size={15} /> Later
      </button>
      <button class="button" title="Esc" onclick={() => workspace.closeDraft()}>Close</button>
      <button
        class="button primary"
        aria-keyshortcuts="Control+Enter"
        disabled={isPreparing || posting.busy}
        onclick={post}
      >
        Post <kbd aria-hidden="true">Ctrl+Enter</kbd>
      </button>
    </div>
  </footer>
</div>
{#if scheduling}<Schedule onschedule={(at) => workspace.post(draft, at)} onclose={() => (scheduling = false)} />{/if}
{#if discarding}<ConfirmDiscard id={draft.id} onclose={() => (discarding = false)} />{/if}

<style>
  .composer {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .scroller {
    flex: 1;
    overflow-y: auto;
  }

  /* The line being typed stays clear of the footer. */
  .scroller:has(:global([data-post-text]:focus)) {
    scroll-padding-block: 28px;
  }

  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 28px;
    max-width: 1160px;
    margin: 0 auto;
    padding: 26px 28px;
  }

  @media (min-width: 1080px) {
    .columns {
      grid-template-columns: minmax(0, 8fr) minmax(0, 5fr);
    }
  }

  header {
    flex-wrap: wrap;
    min-height: 36px;
  }

  .add {
    justify-content: center;
    padding: 16px;
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius-large);
  }

  .add:hover {
    background: var(--hover);
  }

  strong {
    color: var(--text);
    font-weight: 560;
  }

  footer {
    gap: 8px;
    padding: 10px 20px;
    border-top: 1px solid var(--line);
  }
</style>

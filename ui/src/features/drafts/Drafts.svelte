<script lang="ts">
  import { FileText, Trash2 } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Page from "../../components/Page.svelte";
  import Thumbnails from "../../components/Thumbnails.svelte";
  import Time from "../../components/Time.svelte";
  import type { DraftView } from "../../ipc";
  import { answerTitle } from "../compose/draft.svelte";
  import { draftTitle } from "../compose/kinds";
  import { useWorkspace } from "../shell/workspace.svelte";
  import WithNames from "../writing/WithNames.svelte";
  import ConfirmDiscard from "./ConfirmDiscard.svelte";

  const workspace = useWorkspace();
  let discarding: string | null = $state(null);

  function title(draft: DraftView): string {
    return draft.answering ? answerTitle(draft.answering) : draftTitle(draft);
  }
</script>

<Page title="Drafts">
  {#each workspace.drafts ?? [] as draft (draft.id)}
    <div class="draft panel row">
      <button class="open row grow" onclick={() => workspace.open(draft)}>
        <span class="grow">
          <span class="row"><strong class="one-line">{title(draft)}</strong> <Time seconds={draft.updatedAt} /></span>
          <span class="excerpt muted one-line">
            <WithNames text={draft.writing.text.slice(0, 600) || "No text yet"} />
          </span>
        </span>
        <Thumbnails pictures={draft.pictures.map(({ picture }) => picture)} />
      </button>
      <button class="button icon" aria-label="Discard {title(draft)}" onclick={() => (discarding = draft.id)}>
        <Trash2 size={15} />
      </button>
    </div>
  {:else}
    {#if workspace.drafts}
      <EmptyState
        icon={FileText}
        title="No drafts"
        text="Whatever you begin and do not post waits here, even after a restart."
      >
        <button class="button" onclick={() => workspace.compose("post")}>Begin a post</button>
      </EmptyState>
    {/if}
  {/each}
</Page>
{#if discarding}<ConfirmDiscard id={discarding} onclose={() => (discarding = null)} />{/if}

<style>
  .draft {
    padding: 0 10px 0 0;
    white-space: nowrap;
  }

  .draft:hover {
    border-color: var(--line-strong);
  }

  .open {
    padding: 12px 4px 12px 14px;
    border-radius: inherit;
  }

  strong {
    font-weight: 580;
  }

  .excerpt {
    display: block;
  }
</style>

<script lang="ts">
  import { Check, CircleCheck, Clock, Upload, X } from "@lucide/svelte";

  import { nowBySecond } from "../../components/clock";
  import Thumbnails from "../../components/Thumbnails.svelte";
  import Time from "../../components/Time.svelte";
  import { serverName } from "../../components/words";
  import { commands, type OutboxItem } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { session } from "../welcome/session.svelte";
  import WithNames from "../writing/WithNames.svelte";
  import { isScheduled, statusOf, WHEN_SENT } from "./status";

  let { item, ondismiss }: { item: OutboxItem; ondismiss?: () => void } = $props();
  const workspace = useWorkspace();
  const isSent = $derived(item.sentAt !== null);
  const excerpt = $derived(item.isWarned ? "" : item.excerpt);
  const isUploading = $derived(item.progress?.stage === "uploading");
</script>

<section class="delivery panel stack" aria-label={item.title}>
  <div class="row">
    <span class="sign">
      {#if isSent}<CircleCheck size={20} color="var(--good)" />{:else if item.progress}<Upload size={20} />{:else}<Clock
          size={20}
        />{/if}
    </span>
    <div class="grow">
      <div class="row">
        <strong>{statusOf(item, nowBySecond, session.signerWait.requests > 0)}</strong>
        {#if item.sentAt}<Time seconds={item.sentAt} />{/if}
      </div>
      <p class="muted one-line">{item.title}{excerpt && ": "}<bdi><WithNames text={excerpt} /></bdi></p>
    </div>
    <Thumbnails pictures={item.thumbnails} covered={item.isWarned} />
    {#if isSent && ondismiss}<button class="button icon" aria-label="Dismiss" onclick={ondismiss}>
        <X size={15} />
      </button>{/if}
  </div>
  {#if isUploading}<progress aria-label="Upload" max="100" value={item.progress?.percent}></progress>{/if}
  {#if item.answers.length > 0}
    <ul class="small" aria-label="Answers from relays">
      {#each item.answers as { relay, accepted, reason } (relay)}
        <li>
          {#if accepted}<Check size={14} color="var(--good)" />{:else}<X size={14} color="var(--bad)" />{/if}
          <span>{serverName(relay)} <span class="muted">{accepted ? `accepted it ${reason}` : reason}</span></span>
        </li>
      {/each}
    </ul>
  {:else if item.problem && !item.progress}
    <p class="problem small">{item.problem}</p>
  {/if}
  {#if isScheduled(item)}<p class="when muted small">{WHEN_SENT}</p>{/if}
  {#if item.heldUntil !== null}
    <div class="actions row">
      <button class="button" onclick={() => workspace.takeBack(item)}>
        {#if isScheduled(item)}Back to draft{:else}Undo <kbd aria-hidden="true">Ctrl+Z</kbd>{/if}
      </button>
      <button class="button" onclick={() => commands.sendNow(item.id)}>Send now</button>
    </div>
  {:else if item.isMissed && !item.progress}
    <div class="actions row">
      <button class="button" onclick={() => commands.sendNow(item.id)}>Send to the relays that lack it</button>
    </div>
  {:else if !isSent}
    <div class="actions row">
      {#if !item.progress}<button class="button" onclick={() => commands.retry(item.id)}>Try now</button>{/if}
      <button class="button" onclick={() => workspace.takeBack(item)}>
        {item.progress || !item.isFromDraft ? "Cancel" : "Back to draft"}
      </button>
    </div>
  {/if}
</section>

<style>
  .delivery {
    gap: 8px;
  }

  .sign {
    display: flex;
    width: 24px;
    color: var(--accent-text);
  }

  strong {
    font-weight: 580;
    font-variant-numeric: tabular-nums;
  }

  ul,
  progress,
  .problem,
  .when,
  .actions {
    margin-left: 32px;
    overflow-wrap: anywhere;
  }

  li {
    display: flex;
    gap: 6px;
  }

  li :global(svg) {
    margin-top: 2px;
  }

  .problem {
    color: var(--bad);
  }
</style>

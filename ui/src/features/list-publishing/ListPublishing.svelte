<script lang="ts">
  import { Clock, Globe, Link, Lock } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Confirm from "../../components/Confirm.svelte";
  import { copy } from "../../components/copy";
  import Notice from "../../components/Notice.svelte";
  import { commands, type ListPreview, type ListStatus, type WorkList } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import PublishDialog from "./PublishDialog.svelte";
  import { statusLine } from "./words";

  let { list }: { list: WorkList } = $props();
  const mayPublish = useWorkspace().account.keyHome !== "nowhere";
  const checking = new Attempt();
  let status: ListStatus | null = $state.raw(null);
  let preview: ListPreview | null = $state.raw(null);
  let isWithdrawing = $state(false);
  let line: HTMLElement | undefined = $state();

  // The list may have been deleted a moment ago, which its page says.
  onChange(["library", "outbox"], async () => (status = await commands.workListStatus(list.id).catch(() => null)), 200);

  function check(): void {
    void checking.run(async () => (preview = await commands.previewWorkList(list.id)));
  }

  /** The button that had the focus may be about to go. */
  function close(): void {
    [preview, isWithdrawing] = [null, false];
    setTimeout(() => line?.focus({ preventScroll: true }));
  }
</script>

<section class="stack" aria-label="Publishing">
  {#if status}
    {@const { standing, link, itemId, problem } = status}
    {@const isPublic = standing !== "private" && standing !== "waiting"}
    {@const isUnderWay = standing === "waiting" || standing === "updating" || standing === "withdrawing"}
    {@const Icon = isUnderWay ? Clock : isPublic ? Globe : Lock}
    <div class="bar row wrap">
      <p class="row grow muted" role="status" tabindex="-1" bind:this={line}>
        <Icon size={15} />
        {statusLine(status)}
      </p>
      {#if link && isPublic && standing !== "withdrawing"}
        <button class="button quiet" onclick={() => copy(link, "The link is copied.")}>
          <Link size={15} /> Copy link
        </button>
      {/if}
      {#if mayPublish && isUnderWay && itemId}
        <button class="button quiet" onclick={() => commands.takeBack(itemId).then(close)}>Cancel</button>
      {:else if mayPublish}
        {#if isPublic}<button class="button quiet" onclick={() => (isWithdrawing = true)}>Withdraw</button>{/if}
        {#if standing !== "published" || status.newlyMatched > 0}
          <button
            class="button"
            class:primary={isPublic}
            disabled={!isPublic && list.items.length === 0}
            aria-busy={checking.busy}
            onclick={check}
          >
            {checking.busy ? "Checking…" : isPublic ? "Publish changes" : "Publish"}
          </button>
        {/if}
      {/if}
    </div>
    {#if standing === "changed_elsewhere"}
      <Notice
        calm
        text="This list was changed in another app or on another computer. It now has those changes as well as yours. Look it over, and publish again."
        ondismiss={itemId ? () => void commands.takeBack(itemId).then(close) : undefined}
      />
    {:else if isUnderWay && itemId}
      <Notice calm text={problem ?? undefined}>
        {#if status.waitsForRelay}
          <button class="button" onclick={() => commands.publishWorkListAnyway(list.id).then(close)}>
            Publish anyway
          </button>
        {/if}
        <button class="button" onclick={() => commands.retry(itemId)}>Try now</button>
      </Notice>
    {/if}
    <Notice text={checking.failure?.message} ondismiss={() => (checking.failure = null)} />
    {#if preview}<PublishDialog {list} {preview} isUpdate={isPublic} onclose={close} />{/if}
  {/if}
</section>
{#if isWithdrawing}
  <Confirm
    title="Withdraw this list?"
    text="Your relays are asked to delete it, though people may have kept copies. It stays in your library as a private list."
    action="Withdraw"
    onconfirm={() => checking.run(() => commands.withdrawWorkList(list.id))}
    onclose={close}
  />
{/if}

<style>
  /* Holds its height until the status has been read, so that the list below does not jump. */
  section,
  .bar {
    gap: 8px;
    min-height: 34px;
  }

  p {
    flex-basis: 180px;
    gap: 7px;
    outline: none;
  }

  p :global(svg) {
    flex: none;
  }
</style>

<!-- How far the works that came without an id are from having one. The core does the matching. -->
<script lang="ts">
  import Notice from "../../components/Notice.svelte";
  import { count } from "../../components/words";
  import { commands, type MatchingProgress } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import Ambiguities from "./Ambiguities.svelte";
  import { matchingWords } from "./matching-words";
  import MatchingDialog from "./MatchingDialog.svelte";

  let progress = $state.raw<MatchingProgress | null>(null);
  /** The most that were waiting in this run, which the bar counts from. */
  let most = $state(0);
  let resumesAt = $state(0);
  let now = $state(0);
  let isAsking = $state(false);
  const words = $derived(matchingWords(progress?.isForAllMedia ?? false));
  const secondsToWait = $derived(Math.max(0, Math.ceil((resumesAt - now) / 1000)));
  const waitInWords = $derived(
    secondsToWait < 120 ? count(secondsToWait, "second") : count(Math.ceil(secondsToWait / 60), "minute"),
  );

  const read = onChange(
    ["library"],
    async () => {
      progress = await commands.matching();
      most = progress.waiting === 0 ? 0 : Math.max(most, progress.waiting);
      now = Date.now();
      resumesAt = now + progress.waitSeconds * 1000;
    },
    500,
  );

  // By the clock, since a hidden window's timers run slow.
  $effect(() => {
    if (now >= resumesAt) return;
    const timer = setTimeout(() => (now = Date.now()), 1000);
    return () => clearTimeout(timer);
  });
</script>

{#if progress}
  {#if progress.waiting > 0}
    <section class="panel row" aria-label="Matching">
      <div class="field grow">
        <span>Matching {words.where}: {count(progress.waiting, words.noun)} to go</span>
        <progress aria-label="Matched so far" max={most} value={most - progress.waiting}></progress>
        {#if secondsToWait > 0}
          <p class="muted small">Waiting for {words.who}: {waitInWords}. It goes on by itself, also after a restart.</p>
        {/if}
        <Notice text={progress.problem ? `${progress.problem} Matinee will try again.` : undefined} />
      </div>
      <button class="button" aria-label="Stop matching" onclick={() => commands.stopMatching()}>Stop</button>
    </section>
  {:else if progress.unasked > 0 && progress.isPossible && !progress.isOfferDismissed}
    <p class="muted small">
      {count(progress.unasked, `${words.noun} is`, `${words.noun}s are`)}
      {words.unmatched}.
      <button class="link" onclick={() => (isAsking = true)}>Match {words.where}…</button>
      ·
      <button class="link" onclick={() => commands.dismissMatchingOffer().then(read)}>No, thanks</button>
    </p>
  {/if}
  {#if progress.ambiguous > 0}<Ambiguities {progress} />{/if}
  {#if isAsking}<MatchingDialog {progress} onclose={() => (isAsking = false)} />{/if}
{/if}

<style>
  section {
    gap: 16px;
    padding: 10px 14px;
  }
</style>

<script lang="ts">
  import { CircleCheck, Import, Laptop, Lock } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { commands } from "../../ipc";
  import ImportReview from "../import/ImportReview.svelte";
  import { SERVICES } from "../import/words";
  import StepFrame from "./StepFrame.svelte";
  import type { Steps } from "./steps.svelte";

  let { steps }: { steps: Steps } = $props();
  const { importing, practice, brought } = $derived(steps);
  const bringing = new Attempt();
  let chooser: HTMLElement | undefined = $state();

  async function bring(): Promise<void> {
    await bringing.run(() => steps.bringPracticeLibrary());
    if (!bringing.failure) chooser?.focus();
  }
</script>

<StepFrame
  {steps}
  title={importing ? `Import ${importing.name}` : "Bring your history"}
  text={importing
    ? "This is what would go into your private library."
    : "What you have watched and read, with its stars, reviews and lists."}
  width={importing ? 680 : 560}
  action={importing ? undefined : "Continue"}
  isReady={brought.length > 0}
  onaction={() => steps.next()}
>
  {#if importing}
    <ImportReview {importing} onend={(ended, added) => steps.endImport(ended, added)} />
  {:else}
    {#each brought as sentence, index (index)}
      <p class="panel row" role="status"><CircleCheck size={20} color="var(--good)" /> {sentence}</p>
    {/each}
    {#if practice.contents}
      <div class="panel row">
        <Laptop size={20} strokeWidth={1.6} color="var(--accent-text)" />
        <p class="grow">
          You added <strong>{practice.contents}</strong> while practising.
          <span class="aside muted small">The samples stay behind.</span>
        </p>
        <button class="button" aria-disabled={bringing.busy} onclick={bring}>Bring it along</button>
      </div>
      <Notice text={bringing.failure?.message} />
    {/if}
    <div class="drop stack">
      <Import size={30} strokeWidth={1.4} color="var(--accent-text)" />
      <h2>Drop an export on this window</h2>
      <p class="muted">From {SERVICES}. Most offer one in their settings.</p>
      <button class="button" onclick={() => commands.pickExport()} bind:this={chooser}>
        {brought.length > 0 ? "Choose another export" : "Choose an export"}
      </button>
    </div>
    <p class="private row muted small">
      <Lock size={14} /> Nothing is published. You can also do this later, in the Library.
    </p>
  {/if}
</StepFrame>

<style>
  .panel {
    gap: 12px;
    padding: 12px 14px 12px 18px;
  }

  strong {
    font-weight: 600;
  }

  .aside {
    display: block;
  }

  .drop {
    align-items: center;
    gap: 8px;
    padding: clamp(14px, 4vh, 34px) 36px;
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius-large);
    text-align: center;
    text-wrap: balance;
  }

  .drop button {
    margin-top: 6px;
  }

  .private {
    justify-content: center;
  }
</style>

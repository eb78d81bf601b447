<script lang="ts">
  import { Check } from "@lucide/svelte";

  import { formatNumber } from "../../components/numbers";
  import { STEPS, type Step, type Steps } from "./steps.svelte";

  let { steps }: { steps: Steps } = $props();
  const NAMES: Record<Step, string> = { profile: "Your profile", history: "Your history", people: "People" };
</script>

<ol class="row small" aria-label="First steps">
  {#each STEPS as step, index (step)}
    {@const isDone = steps.isDone(step)}
    <li class="row" class:reached={index <= steps.index} aria-current={step === steps.current ? "step" : undefined}>
      <span class="mark" class:done={isDone}>
        {#if isDone}<Check size={13} strokeWidth={3} aria-label="Done:" />{:else}{formatNumber(index + 1)}{/if}
      </span>
      {NAMES[step]}
    </li>
  {/each}
</ol>

<style>
  ol {
    justify-content: center;
    gap: 12px;
    padding: clamp(12px, 3.5vh, 30px) 16px 10px;
    color: var(--muted);
    font-weight: 540;
  }

  li + li::before {
    width: min(56px, 6vw);
    height: 1.5px;
    margin-right: 4px;
    background: var(--line-strong);
    opacity: 0.4;
    content: "";
  }

  li.reached::before {
    background: var(--star);
    opacity: 1;
  }

  .mark {
    display: grid;
    width: 24px;
    height: 24px;
    border: 1.5px solid var(--line-strong);
    border-radius: 50%;
    line-height: 1;
    place-items: center;
  }

  [aria-current] {
    color: var(--text);
  }

  [aria-current] .mark {
    border-color: var(--star);
    box-shadow: 0 0 0 3px color-mix(in srgb, var(--accent) 28%, transparent);
  }

  .mark.done {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
</style>

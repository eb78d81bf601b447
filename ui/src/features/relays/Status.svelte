<script lang="ts">
  import type { Health } from "../../ipc";
  import { inMilliseconds } from "./words";

  let { health }: { health: Health | undefined } = $props();
</script>

<span class="row small" class:muted={!health?.problem} class:bad={health?.problem} title={health?.problem}>
  <span class="dot" class:good={health && !health.problem}></span>
  <span class="one-line">
    {health ? (health.problem ?? `Answers in ${inMilliseconds(health.milliseconds)}`) : "Checking…"}
  </span>
</span>

<style>
  .row {
    gap: 6px;
    min-width: 0;
  }

  .dot {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: currentColor;
  }

  .good {
    color: var(--good);
  }

  .bad {
    color: var(--bad);
  }
</style>

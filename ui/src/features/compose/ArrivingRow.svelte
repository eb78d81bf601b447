<script lang="ts">
  import { X } from "@lucide/svelte";

  import { watchPercent } from "../../components/percent.svelte";
  import { commands, glimpseUrl, type Arrival } from "../../ipc";

  let { arrival, isFirst, onabandon }: { arrival: Arrival; isFirst: boolean; onabandon: () => void } = $props();
  const cleaning = watchPercent(() => commands.arrivalPercent(arrival.token));
  let loaded = $state(false);
</script>

<span class="thumbnail" class:skeleton={!loaded}>
  <img
    src={glimpseUrl(arrival.token)}
    alt=""
    class:loaded
    loading={isFirst ? "eager" : "lazy"}
    onload={() => (loaded = true)}
  />
</span>
<div class="grow">
  <p class="muted one-line">{arrival.tentative ? "Looking for a picture at" : "Preparing"} {arrival.name}…</p>
  {#if cleaning.percent > 0}<progress aria-label="Cleaning {arrival.name}" max="100" value={cleaning.percent}
    ></progress>{/if}
</div>
<button class="button icon" aria-label="Leave out {arrival.name}" onclick={onabandon}><X size={15} /></button>

<style>
  img {
    width: 100%;
    height: 100%;
    object-fit: contain;
    opacity: 0;
  }

  .loaded {
    opacity: 1;
  }

  .grow {
    line-height: 30px;
  }

  progress {
    width: 100%;
  }

  button {
    align-self: start;
  }
</style>

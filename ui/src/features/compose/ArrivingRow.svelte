<script lang="ts">
  import { X } from "@lucide/svelte";

  import { glimpseUrl, type Arrival } from "../../ipc";

  let { arrival, isFirst, onabandon }: { arrival: Arrival; isFirst: boolean; onabandon: () => void } = $props();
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
<span class="grow muted one-line">{arrival.tentative ? "Looking for a picture at" : "Preparing"} {arrival.name}…</span>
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

  button {
    align-self: start;
  }
</style>

<script lang="ts">
  import { hueOf } from "./words";

  let { pubkey }: { pubkey: string } = $props();
</script>

<span style:--from={hueOf(pubkey)} style:--to={hueOf(pubkey) + 50}></span>

<style>
  span {
    display: block;
    flex: none;
    width: 28px;
    height: 28px;
    border-radius: 50%;
    background: linear-gradient(140deg, hsl(var(--from) 55% 66%), hsl(var(--to) 50% 38%));
  }
</style>

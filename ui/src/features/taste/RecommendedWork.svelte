<script lang="ts">
  import { Clock } from "@lucide/svelte";

  import Avatar from "../../components/Avatar.svelte";
  import type { Recommendation } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "../works/media";
  import WorkTile from "../works/WorkTile.svelte";
  import { reason } from "./words";

  let { recommendation }: { recommendation: Recommendation } = $props();
  const { work, lovedBy, isWanted } = $derived(recommendation);
  const workspace = useWorkspace();
</script>

<div>
  <WorkTile {work} isPublic>
    {#each lovedBy as { pubkey, name, picture } (pubkey)}
      <button title={name} aria-label={name} onclick={() => workspace.visit({ screen: "person", pubkey })}>
        <Avatar {pubkey} {picture} size={18} />
      </button>
    {/each}
    <span class="grow"></span>
    {#if isWanted}<Clock size={13} color="var(--star)" role="img" aria-label={MEDIA[work.medium].wantedName} />{/if}
  </WorkTile>
  <p class="muted small">{reason(recommendation)}</p>
</div>

<style>
  button {
    margin-right: -5px;
    padding: 3px;
    border-radius: 50%;
  }

  button:first-child {
    margin-left: -3px;
  }

  p {
    margin-bottom: 10px;
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
</style>

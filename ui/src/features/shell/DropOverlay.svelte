<script lang="ts">
  import { ImagePlus, Import } from "@lucide/svelte";

  import { events, listen, type Held } from "../../ipc";
  import { SERVICES } from "../import/words";

  let { isForProfile = false }: { isForProfile?: boolean } = $props();
  let dragging = $state<Held | null>(null);
  $effect(() => listen(events.dragging, (held) => (dragging = held)));
</script>

{#if dragging}
  <div class="scrim">
    <div class="frame stack">
      {#if dragging === "export"}
        <Import size={44} strokeWidth={1.3} color="var(--accent)" />
        <h1>Drop to add to your library</h1>
        <p>From {SERVICES}.</p>
        <p>You see what would change first. Nothing is sent or published.</p>
      {:else}
        <ImagePlus size={44} strokeWidth={1.3} color="var(--accent)" />
        <h1>{isForProfile ? "Drop to add your picture" : "Drop to add"}</h1>
        <p>
          Location and camera details are removed. Nothing is uploaded until you {isForProfile ? "publish" : "post"}.
        </p>
      {/if}
    </div>
  </div>
{/if}

<style>
  .scrim {
    padding: 18px;
    pointer-events: none;
  }

  .frame {
    align-items: center;
    justify-content: center;
    height: 100%;
    padding: 0 12%;
    text-align: center;
    border: 2px dashed var(--accent);
    border-radius: 22px;
    background: var(--scrim);
    color: var(--on-scrim);
  }
</style>

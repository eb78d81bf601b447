<script lang="ts">
  import { Send } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Page from "../../components/Page.svelte";
  import { commands } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import Delivery from "./Delivery.svelte";

  const workspace = useWorkspace();
  const sent = $derived(workspace.outbox?.filter((item) => item.sentAt !== null).reverse() ?? []);
</script>

<Page title="Outbox">
  {#snippet actions()}
    {#if workspace.unsent.length > 1}<button class="button" onclick={() => commands.retry(null)}>
        Try all now
      </button>{/if}
  {/snippet}
  {#if workspace.outbox?.length === 0}
    <EmptyState
      icon={Send}
      title="Nothing is waiting"
      text="A post stays here until a relay has accepted it, even if you are offline or close Matinee."
    />
  {:else if workspace.outbox && workspace.unsent.length === 0}
    <p class="muted">Nothing is waiting.</p>
  {/if}
  {#each workspace.unsent as item (item.id)}<Delivery {item} />{/each}
  {#if sent.length > 0}<h2>Sent lately</h2>{/if}
  {#each sent as item (item.id)}<Delivery {item} />{/each}
</Page>

<style>
  h2 {
    margin-top: 14px;
  }
</style>

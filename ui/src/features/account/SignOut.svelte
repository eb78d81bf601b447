<script lang="ts">
  import FormDialog from "../../components/FormDialog.svelte";
  import { count } from "../../components/words";
  import type { Account } from "../../ipc";
  import { session } from "../welcome/session.svelte";

  let { account, unsent = 0, onclose }: { account: Account; unsent?: number; onclose: () => void } = $props();
  const holdsKey = $derived(account.keyHome !== "nowhere" && !account.hasRemoteSigner);
</script>

<FormDialog title="Sign out?" action="Sign out" onsubmit={() => session.signOut()} {onclose}>
  <p class="muted">
    {#if holdsKey}Your key is removed from this computer, and nobody can reset it.{/if}
    Your drafts and diary stay here, and come back when you sign in again.
    {#if unsent > 0}Until then, {count(unsent, "item")} in the outbox will not be sent.{/if}
  </p>
  {#if holdsKey}<label class="row"><input type="checkbox" required /> I have my key somewhere else</label>{/if}
</FormDialog>

<script lang="ts">
  import Notice from "../../components/Notice.svelte";
  import { commands, rethrowUnless, type Account, type Failure } from "../../ipc";
  import OtherAccounts from "../account/OtherAccounts.svelte";
  import SignOut from "../account/SignOut.svelte";
  import Doorway from "./Doorway.svelte";
  import KeyEntry from "./KeyEntry.svelte";
  import NewPassphrase from "./NewPassphrase.svelte";
  import SecretForm from "./SecretForm.svelte";
  import { session } from "./session.svelte";

  let { account, why }: { account: Account; why: Failure } = $props();
  let step: "unlock" | "restore" | "passphrase" = $state("unlock");
  let signingOut = $state(false);
  let backup = "";
  const onback = (): void => void (step = "unlock");

  async function unlock(passphrase: string): Promise<void> {
    session.status = await commands.unlock(passphrase);
  }

  async function restore(secretKey: string, passphrase: string | null): Promise<void> {
    backup = secretKey;
    try {
      session.status = await commands.restoreKey(secretKey, passphrase);
    } catch (thrown) {
      rethrowUnless("passphrase_needed", thrown);
      step = "passphrase";
    }
  }
</script>

{#if step === "unlock"}
  <Doorway title="Welcome back" text="Unlock your key to go on. Your drafts and waiting posts are safe.">
    <Notice text={why.code === "passphrase_needed" ? undefined : why.message} />
    {#if account.keyHome === "file"}
      <SecretForm label="Passphrase" action="Unlock" onsecret={unlock} />
    {:else}
      <button class="button primary" onclick={() => session.switchTo("nostr")}>Try again</button>
    {/if}
    <div class="row small">
      {#if account.hasRemoteSigner}
        <button class="link" onclick={() => (signingOut = true)}>Sign out, to pair again</button>
      {:else}
        <button class="link" onclick={() => (step = "restore")}>Restore my key from its backup</button>
      {/if}
      <button class="link" onclick={() => session.switchTo("practice")}>Practise instead</button>
    </div>
    <OtherAccounts current={account.pubkey} />
  </Doorway>
  {#if signingOut}<SignOut {account} onclose={() => (signingOut = false)} />{/if}
{:else if step === "restore"}
  <KeyEntry
    title="Restore your key"
    text="Paste the secret key that you saved."
    action="Restore"
    onkey={restore}
    {onback}
  />
{:else}
  <NewPassphrase noun="key" onsecret={(passphrase) => restore(backup, passphrase)} {onback} />
{/if}

<style>
  .row {
    justify-content: space-between;
  }
</style>

<script lang="ts">
  import { Copy } from "@lucide/svelte";

  import Avatar from "../../components/Avatar.svelte";
  import { copy } from "../../components/copy";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { session } from "../welcome/session.svelte";
  import BackUp from "./BackUp.svelte";
  import OtherAccounts from "./OtherAccounts.svelte";
  import SignOut from "./SignOut.svelte";

  const workspace = useWorkspace();
  const { account } = workspace;
  const isPractice = workspace.mode === "practice";
  const KEY_HOMES = {
    keychain: "Your secret key is in this computer’s keychain.",
    file: "Your secret key is in a file that only your passphrase opens.",
    nowhere: "This account only reads.",
  };
  const keyHome = account.hasRemoteSigner ? "Your secret key stays in your signer." : KEY_HOMES[account.keyHome];
  let dialog: "back up" | "sign out" | null = $state(null);
  const onclose = (): null => (dialog = null);
</script>

<section class="panel stack" aria-label="Account">
  <div class="row">
    <Avatar pubkey={account.pubkey} picture={workspace.user.picture} size={44} />
    <div class="who grow">
      <strong class="one-line"><bdi>{workspace.user.name}</bdi></strong>
      <p class="muted small">{isPractice ? "This practice account has its own key, drafts and posts." : keyHome}</p>
    </div>
    <button class="button" title={account.npub} onclick={() => copy(account.npub, "Your public key is copied.")}>
      <Copy size={15} /> Copy public key
    </button>
  </div>
  <div class="actions row">
    {#if account.keyHome !== "nowhere"}
      <button class="button" onclick={() => (workspace.dialog = { type: "profile" })}>Edit profile</button>
    {/if}
    {#if isPractice}
      <button class="button" onclick={() => session.switchTo("nostr")}>Switch to Nostr</button>
    {:else}
      <button class="button" onclick={() => (dialog = "back up")}>Back up</button>
      <button class="button" onclick={() => (session.joining = true)}>Add account</button>
      <button class="button" onclick={() => session.switchTo("practice")}>Practise on this computer</button>
      <button class="button" onclick={() => (dialog = "sign out")}>Sign out</button>
    {/if}
  </div>
  <OtherAccounts current={account.pubkey} />
</section>
{#if dialog === "back up"}<BackUp {account} {onclose} />{/if}
{#if dialog === "sign out"}<SignOut {account} unsent={workspace.unsent.length} {onclose} />{/if}

<style>
  .who {
    margin-left: 4px;
  }

  strong {
    display: block;
    font-weight: 580;
  }

  .actions {
    flex-wrap: wrap;
  }
</style>

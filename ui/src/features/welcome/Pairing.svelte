<script lang="ts">
  import { Copy, QrCode as QrIcon } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import { copy } from "../../components/copy";
  import Notice from "../../components/Notice.svelte";
  import QrCode from "../../components/QrCode.svelte";
  import { serverName } from "../../components/words";
  import { commands, type Invitation, type NewAccount } from "../../ipc";
  import Doorway from "./Doorway.svelte";
  import SecretForm from "./SecretForm.svelte";
  import { session } from "./session.svelte";

  interface Props {
    /** A signer that scans the code answers on the first few. */
    relays: string[];
    join: (way: Partial<NewAccount>) => Promise<void>;
    onback: () => void;
  }
  let { relays, join, onback }: Props = $props();
  const inviting = new Attempt();
  let invitation: Invitation | null = $state.raw(null);

  $effect(() => () => void commands.stopJoining());

  function namesIn({ uri }: Invitation): string {
    const named = new URLSearchParams(uri.split("?")[1]).getAll("relay").map(serverName);
    return new Intl.ListFormat("en", { type: "disjunction" }).format(named);
  }

  async function invite(): Promise<void> {
    await commands.stopJoining();
    await inviting.run(async () => join({ invitation: (invitation = await commands.invitation(relays)) }));
    invitation = null;
  }
</script>

<Doorway
  title={invitation ? "Scan this with your signer" : "Use a signer"}
  text={invitation
    ? `It answers through ${namesIn(invitation)}. Matinee waits for ten minutes.`
    : "A signer app keeps your key, and asks you before Matinee signs anything. The key never comes to this computer."}
  onback={invitation ? commands.stopJoining : onback}
>
  {#if session.signerWait.approveAt}
    {@const page = session.signerWait.approveAt}
    <Notice calm text="Your signer asks you to approve this at {new URL(page).host}.">
      <button class="button" onclick={() => commands.openLink(page)}>Open</button>
    </Notice>
  {/if}
  {#if invitation}
    {@const uri = invitation.uri}
    <QrCode text={uri} label="A code for your signer to scan" />
    <!-- In a small window, the whole code is in sight only once this is. -->
    <button
      class="button"
      onclick={() => copy(uri, "Copied. Paste it into your signer.")}
      {@attach (button) => button.scrollIntoView({ block: "nearest" })}
    >
      <Copy size={15} /> Copy it instead
    </button>
  {:else}
    <SecretForm
      label="Your signer’s address, which starts with bunker://"
      action="Connect"
      waiting="Approve Matinee in your signer…"
      onsecret={(bunker) => join({ bunker })}
    />
    {#if relays.length > 0}
      <button class="button" onclick={invite}><QrIcon size={15} /> Show a code to scan</button>
    {/if}
    <Notice text={inviting.failure?.message} />
  {/if}
</Doorway>

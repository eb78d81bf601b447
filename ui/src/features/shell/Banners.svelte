<script lang="ts">
  import { CircleAlert, Eye, History, IdCard, ListX, Smartphone } from "@lucide/svelte";

  import Banner from "../../components/Banner.svelte";
  import { formatNumber } from "../../components/numbers";
  import { oneAtATime } from "../../components/one-at-a-time";
  import { serverName } from "../../components/words";
  import { commands, type TruncatedList } from "../../ipc";
  import PracticeBanner from "../practice/PracticeBanner.svelte";
  import PracticeLibraryBanner from "../practice/PracticeLibraryBanner.svelte";
  import DeadRelayBanner from "../relays/DeadRelayBanner.svelte";
  import LostEventsBanner from "../relays/LostEventsBanner.svelte";
  import SyncBanners from "../sync/SyncBanners.svelte";
  import { session } from "../welcome/session.svelte";
  import SignerRefusal from "../welcome/SignerRefusal.svelte";
  import { useWorkspace } from "./workspace.svelte";

  /** A signer that approves by itself answers well within this. */
  const SIGNER_GRACE_MILLISECONDS = 1500;
  const workspace = useWorkspace();
  const isAsking = $derived(session.signerWait.requests > 0);
  const firstOfList = $derived(workspace.unsent.find((item) => item.newList));
  const ofOldList = $derived(workspace.unsent.find((item) => item.oldList));
  // The screen shows a follow or a like as done, and nothing else would say that it is not.
  const refused = $derived(
    workspace.unsent.find((item) => item.isMinor && !item.room && item.retryAt === null && item.answers.length > 0),
  );
  let isSignerSlow = $state(false);
  let truncated: TruncatedList | undefined = $state.raw();
  let relayAskingToSignIn: string | undefined = $state();

  const read = oneAtATime(async () => {
    [[truncated], [relayAskingToSignIn]] = await Promise.all([commands.truncatedLists(), commands.askingToSignIn()]);
  }, 500);
  $effect(() => {
    workspace.changes.track(["feed", "follows", "relays"]);
    read();
  });
  $effect(() => {
    isSignerSlow = false;
    const timer = setTimeout(() => (isSignerSlow = isAsking), isAsking ? SIGNER_GRACE_MILLISECONDS : 0);
    return () => clearTimeout(timer);
  });
</script>

{#if workspace.mode === "practice"}
  <PracticeBanner />
{:else if workspace.account.keyHome === "nowhere"}
  <Banner icon={Eye} title="You are only reading." text="Posting needs this account’s key or signer.">
    <button class="link" onclick={() => (session.joining = true)}>Sign in</button>
  </Banner>
{:else if truncated}
  {@const { id, name, before, after } = truncated}
  <Banner
    icon={History}
    title="Your {name} has shrunk."
    text="Another app cut it from {formatNumber(before)} entries to {formatNumber(after)}."
  >
    <button class="link" onclick={() => commands.settleTruncated(id, true)}>Restore them</button>
    <button class="link" onclick={() => commands.settleTruncated(id, false)}>I meant that</button>
  </Banner>
{/if}
{#if session.offersPracticeLibraryTo === workspace.account.pubkey}
  <PracticeLibraryBanner onclose={() => (session.offersPracticeLibraryTo = null)} />
{/if}
{#if session.signerWait.approveAt}
  {@const page = session.signerWait.approveAt}
  <Banner icon={Smartphone} title="Your signer needs you." text="It asks you to approve this at {new URL(page).host}.">
    <button class="link" onclick={() => commands.openLink(page)}>Open the page</button>
  </Banner>
{:else if isSignerSlow}
  <Banner icon={Smartphone} title="Waiting for your signer." text="Open it, and approve what Matinee asks." />
{/if}
<SignerRefusal />
{#if firstOfList}
  {@const { id, newList } = firstOfList}
  <Banner
    icon={ListX}
    title="Your {newList} was not found."
    text="If you have one elsewhere, a new one would replace it, so your change waits."
  >
    <button class="link" onclick={() => workspace.show({ screen: "relays" })}>Add its relay</button>
    <button class="link" onclick={() => commands.beginList(id)}>I have none</button>
  </Banner>
{:else if ofOldList?.oldList}
  {@const { id, oldList } = ofOldList}
  {@const day = new Date(oldList.at * 1000).toLocaleDateString(undefined, { dateStyle: "medium" })}
  <Banner
    icon={History}
    title="Your {oldList.name} may be out of date."
    text="The newest found is from {day}. Changing it would replace a newer one elsewhere, so your change waits."
  >
    <button class="link" onclick={() => workspace.show({ screen: "relays" })}>Add its relay</button>
    <button class="link" onclick={() => commands.beginList(id)}>That is my newest</button>
  </Banner>
{/if}
{#if refused?.answers[0]}
  {@const { relay, reason } = refused.answers[0]}
  <Banner
    icon={CircleAlert}
    title="“{refused.title}” was refused by every relay."
    text="{serverName(relay)}: {reason}."
  >
    <button class="link" onclick={() => workspace.show({ screen: "outbox" })}>Open the outbox</button>
  </Banner>
{/if}
<DeadRelayBanner />
<LostEventsBanner />
<SyncBanners />
{#if relayAskingToSignIn}
  {@const url = relayAskingToSignIn}
  <Banner
    icon={IdCard}
    title="{serverName(url)} asks who you are."
    text="It would learn your account, and what you read there."
  >
    <button class="link" onclick={() => commands.allowSignIn(url, true)}>Tell it</button>
    <button class="link" onclick={() => commands.allowSignIn(url, false)}>Do not</button>
  </Banner>
{/if}

<!-- Every screen but Home. -->
<script lang="ts">
  import { useLayer } from "../../components/layer";
  import Chat from "../chat/Chat.svelte";
  import Drafts from "../drafts/Drafts.svelte";
  import Activity from "../feed/Activity.svelte";
  import Pictures from "../feed/Pictures.svelte";
  import Thread from "../feed/Thread.svelte";
  import Import from "../import/Import.svelte";
  import Labels from "../labels/Labels.svelte";
  import Library from "../library/Library.svelte";
  import Outbox from "../outbox/Outbox.svelte";
  import Person from "../people/Person.svelte";
  import Relay from "../relays/Relay.svelte";
  import Relays from "../relays/Relays.svelte";
  import Search from "../search/Search.svelte";
  import Settings from "../settings/Settings.svelte";
  import Uploads from "../uploads/Uploads.svelte";
  import WorkPage from "../works/WorkPage.svelte";
  import type { Place } from "./places";
  import { useWorkspace } from "./workspace.svelte";

  let { place }: { place: Place } = $props();
  const OWN = { uploads: Uploads, drafts: Drafts, outbox: Outbox, settings: Settings };
  const [workspace, layer] = [useWorkspace(), useLayer()];
</script>

{#if place.screen === "search"}
  <Search criteria={place.criteria} saved={place.saved} />
{:else if place.screen === "chat"}
  <Chat room={place.room} replyTo={place.replyTo} />
{:else if place.screen === "person"}
  <Person pubkey={place.pubkey} />
{:else if place.screen === "thread"}
  <Thread link={place.link} />
{:else if place.screen === "films"}
  <Library medium="film" tab={place.tab} />
{:else if place.screen === "work"}
  <WorkPage work={place.work} />
{:else if place.screen === "import"}
  {#if workspace.importing}<Import importing={workspace.importing} />{/if}
{:else if place.screen === "relays"}
  <Relays />
{:else if place.screen === "relay"}
  <Relay url={place.url} />
{:else if place.screen === "labels"}
  <Labels about={place.about} />
{:else if place.screen === "pictures"}
  <Pictures />
{:else if place.screen === "activity"}
  <Activity />
{:else if layer.isActive && place.screen !== "home"}
  {@const Own = OWN[place.screen]}
  <Own />
{/if}

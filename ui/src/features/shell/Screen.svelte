<!-- Every screen but Home. -->
<script lang="ts">
  import { useLayer } from "../../components/layer";
  import Chat from "../chat/Chat.svelte";
  import ContributorPage from "../contributors/ContributorPage.svelte";
  import Drafts from "../drafts/Drafts.svelte";
  import Activity from "../feed/Activity.svelte";
  import Bookmarks from "../feed/Bookmarks.svelte";
  import Pictures from "../feed/Pictures.svelte";
  import Thread from "../feed/Thread.svelte";
  import Import from "../import/Import.svelte";
  import Labels from "../labels/Labels.svelte";
  import Library from "../library/Library.svelte";
  import ListPage from "../lists/ListPage.svelte";
  import Outbox from "../outbox/Outbox.svelte";
  import Person from "../people/Person.svelte";
  import ListOrThread from "../public-lists/ListOrThread.svelte";
  import PublicListPage from "../public-lists/PublicListPage.svelte";
  import Relay from "../relays/Relay.svelte";
  import Relays from "../relays/Relays.svelte";
  import Search from "../search/Search.svelte";
  import Settings from "../settings/Settings.svelte";
  import Uploads from "../uploads/Uploads.svelte";
  import WorkPage from "../works/WorkPage.svelte";
  import type { Route } from "./routes";
  import { useWorkspace } from "./workspace.svelte";

  let { route }: { route: Route } = $props();
  const OWN = { uploads: Uploads, drafts: Drafts, outbox: Outbox, settings: Settings };
  const [workspace, layer] = [useWorkspace(), useLayer()];
</script>

{#if route.screen === "search"}
  <Search criteria={route.criteria} saved={route.saved} />
{:else if route.screen === "chat"}
  <Chat room={route.room} replyTo={route.replyTo} />
{:else if route.screen === "person"}
  <Person pubkey={route.pubkey} />
{:else if route.screen === "thread" && /naddr1|^\d+:/i.test(route.link)}
  <ListOrThread link={route.link} />
{:else if route.screen === "thread"}
  <Thread link={route.link} />
{:else if route.screen === "library"}
  <Library tab={route.tab} medium={route.medium} />
{:else if route.screen === "list"}
  <ListPage id={route.id} />
{:else if route.screen === "public-list"}
  <PublicListPage address={route.address} tab={route.tab} />
{:else if route.screen === "work"}
  <WorkPage work={route.work} />
{:else if route.screen === "contributor"}
  <ContributorPage id={route.id} name={route.name} />
{:else if route.screen === "import"}
  {#if workspace.importing}<Import importing={workspace.importing} />{/if}
{:else if route.screen === "relays"}
  <Relays />
{:else if route.screen === "relay"}
  <Relay url={route.url} />
{:else if route.screen === "labels"}
  <Labels about={route.about} />
{:else if route.screen === "pictures"}
  <Pictures />
{:else if route.screen === "activity"}
  <Activity />
{:else if route.screen === "bookmarks"}
  <Bookmarks />
{:else if layer.isActive && route.screen !== "home"}
  {@const Own = OWN[route.screen]}
  <Own />
{/if}

<script lang="ts">
  import { provideLayer } from "../../components/layer";
  import Chat from "../chat/Chat.svelte";
  import Drafts from "../drafts/Drafts.svelte";
  import Activity from "../feed/Activity.svelte";
  import Home from "../feed/Home.svelte";
  import Pictures from "../feed/Pictures.svelte";
  import Thread from "../feed/Thread.svelte";
  import Film from "../films/Film.svelte";
  import Films from "../films/Films.svelte";
  import Import from "../import/Import.svelte";
  import Labels from "../labels/Labels.svelte";
  import Outbox from "../outbox/Outbox.svelte";
  import Person from "../people/Person.svelte";
  import Relay from "../relays/Relay.svelte";
  import Relays from "../relays/Relays.svelte";
  import Search from "../search/Search.svelte";
  import Settings from "../settings/Settings.svelte";
  import Uploads from "../uploads/Uploads.svelte";
  import type { Place } from "./places";
  import { useWorkspace } from "./workspace.svelte";

  let { place }: { place: Place } = $props();
  const FEEDS = { home: Home, pictures: Pictures, activity: Activity };
  const OWN = { uploads: Uploads, drafts: Drafts, outbox: Outbox, settings: Settings };
  const workspace = useWorkspace();
  const isActive = $derived(workspace.place === place && !workspace.draft);
  let lastFocused: HTMLElement | null = null;

  provideLayer({
    get isActive() {
      return isActive;
    },
    get back() {
      return workspace.trail[0] === place ? null : () => workspace.back();
    },
  });

  /** Coming back finds the keyboard where it was, and a new screen scrolls with the arrow keys. */
  function takeKeyboard(layer: HTMLElement): void {
    if (!isActive || layer.contains(document.activeElement)) return;
    const target = lastFocused?.isConnected ? lastFocused : layer.querySelector<HTMLElement>("[data-scroller]");
    target?.focus({ preventScroll: true });
  }
</script>

<div
  class:behind={!isActive}
  inert={!isActive}
  onfocusin={({ target }) => (lastFocused = target as HTMLElement)}
  {@attach takeKeyboard}
>
  {#if place.screen === "search"}
    <Search criteria={place.criteria} saved={place.saved} />
  {:else if place.screen === "chat"}
    <Chat room={place.room} replyTo={place.replyTo} />
  {:else if place.screen === "person"}
    <Person pubkey={place.pubkey} />
  {:else if place.screen === "thread"}
    <Thread link={place.link} />
  {:else if place.screen === "films"}
    <Films tab={place.tab} />
  {:else if place.screen === "film"}
    <Film film={place.film} />
  {:else if place.screen === "import"}
    {#if workspace.importing}<Import importing={workspace.importing} />{/if}
  {:else if place.screen === "relays"}
    <Relays />
  {:else if place.screen === "relay"}
    <Relay url={place.url} />
  {:else if place.screen === "labels"}
    <Labels about={place.about} />
  {:else if place.screen === "home" || place.screen === "pictures" || place.screen === "activity"}
    {@const Feed = FEEDS[place.screen]}
    <Feed />
  {:else if isActive}
    {@const Own = OWN[place.screen]}
    <Own />
  {/if}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
  }

  .behind {
    visibility: hidden;
  }
</style>

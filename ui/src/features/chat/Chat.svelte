<script lang="ts">
  import { ArrowLeft, MessagesSquare } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import { useLayer } from "../../components/layer";
  import Notice from "../../components/Notice.svelte";
  import { commands, type Room, type RoomView } from "../../ipc";
  import ChatPanel from "./ChatPanel.svelte";
  import { addressOf, describeRoom } from "./rooms";

  let { room, replyTo }: { room?: Room; replyTo?: string } = $props();
  const layer = useLayer();
  const opening = new Attempt();
  let rooms: RoomView[] | null = $state.raw(null);
  let chosen: string | undefined = $state();
  let typed = $state("");
  const current = $derived.by(() => rooms?.find((view) => addressOf(view.room) === chosen));

  async function open(address: string): Promise<void> {
    const view = await commands.room(address);
    chosen = addressOf(view.room);
    if (!current) rooms = [...(rooms ?? []), view];
  }

  untrack(() =>
    opening.run(async () => {
      rooms = await commands.rooms();
      const first = room ?? rooms[0]?.room;
      if (first) await open(addressOf(first));
    }),
  );

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    opening.run(() => open(typed).then(() => (typed = "")));
  }
</script>

<div class="chat">
  <aside class="stack" aria-label="Chats">
    <header class="row">
      {#if layer.back}<button class="button icon" aria-label="Back" onclick={layer.back}>
          <ArrowLeft size={18} />
        </button>{/if}
      <h1>Chat</h1>
    </header>
    <div class="rooms grow">
      {#each rooms ?? [] as view (addressOf(view.room))}
        {@const Icon = describeRoom(view.room).icon}
        <button
          class="place row"
          aria-current={view === current ? "true" : undefined}
          onclick={() => (chosen = addressOf(view.room))}
        >
          <Icon size={16} />
          <span class="one-line"><bdi>{view.name}</bdi></span>
        </button>
      {/each}
    </div>
    <Notice text={opening.failure?.message} />
    <form {onsubmit}>
      <label class="field">
        <span>Open another</span>
        <input class="input" placeholder="Relay or IMDb link" spellcheck="false" bind:value={typed} />
      </label>
    </form>
  </aside>
  <div class="grow">
    {#if current}
      {#key current}<ChatPanel
          view={current}
          replyTo={room && addressOf(room) === chosen ? replyTo : undefined}
        />{/key}
    {:else if rooms && !opening.busy}
      <EmptyState
        icon={MessagesSquare}
        title="No chat is open"
        text="Every relay and every film has one. Paste a relay’s address or a film’s IMDb link."
      />
    {/if}
  </div>
</div>

<style>
  .chat {
    display: flex;
    height: 100%;
  }

  aside {
    flex: none;
    width: clamp(170px, 23%, 230px);
    padding: 26px 12px 14px;
    border-right: 1px solid var(--line);
  }

  header {
    min-height: 36px;
    padding-left: 10px;
  }

  .rooms {
    margin: -4px;
    padding: 4px;
    overflow-y: auto;
  }
</style>

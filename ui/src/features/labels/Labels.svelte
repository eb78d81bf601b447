<script lang="ts">
  import { Tag, Tags } from "@lucide/svelte";
  import { untrack } from "svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import { takeFocus } from "../../components/focus";
  import Page from "../../components/Page.svelte";
  import Segments from "../../components/Segments.svelte";
  import type { Thing } from "../../ipc";
  import { Stream } from "../feed/stream.svelte";
  import StreamList from "../feed/StreamList.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";

  let props: { about?: { thing: Thing; name: string } } = $props();
  const about = untrack(() => props.about);
  const TYPES: [Thing["type"], string][] = [
    ["topic", "Topic"],
    ["url", "Web link"],
    ["relay", "Relay"],
    ["person", "Person"],
    ["post", "Post"],
  ];
  const EXAMPLES = { topic: "#analogue", url: "https://…", relay: "wss://…", person: "npub…", post: "nostr:…" };
  const workspace = useWorkspace();
  const stream = about && new Stream({ type: "labels", thing: about.thing });
  let scroller: HTMLElement | undefined = $state();
  let type: Thing["type"] = $state("topic");
  let typed = $state("");

  function choose(event: SubmitEvent): void {
    event.preventDefault();
    workspace.visit({
      screen: "labels",
      about: { thing: { type, name: typed }, name: type === "person" || type === "post" ? `this ${type}` : typed },
    });
  }
</script>

<Page title={about ? `Labels on ${about.name}` : "Labels"} bind:scroller>
  {#snippet actions()}
    {#if about}
      <button class="button" onclick={() => (workspace.dialog = { type: "label", ...about })}>
        <Tag size={15} /> Add a label
      </button>
    {/if}
  {/snippet}
  {#if stream}
    <StreamList {stream} {scroller}>
      {#snippet empty()}
        <EmptyState icon={Tags} title="No labels yet" text="Nobody on your relays has labelled or reported this." />
      {/snippet}
    </StreamList>
  {:else}
    <p class="muted">
      Anyone can label a topic, a link, a relay, a person or a post. Name one to see its labels, or to add yours.
    </p>
    <div>
      <Segments label="What is labelled" choices={TYPES} chosen={type} onchange={(choice) => (type = choice)} />
    </div>
    <form class="row" onsubmit={choose}>
      <input
        class="input"
        aria-label="Which one"
        placeholder={EXAMPLES[type]}
        spellcheck="false"
        bind:value={typed}
        {@attach takeFocus}
      />
      <button class="button" disabled={!typed.trim()}>See its labels</button>
    </form>
  {/if}
</Page>

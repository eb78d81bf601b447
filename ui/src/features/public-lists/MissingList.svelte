<script lang="ts">
  import { Bookmark, CloudOff, ListX, SearchX } from "@lucide/svelte";

  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import type { ListPresence } from "../../ipc";
  import type { Conversation } from "../feed/conversation.svelte";

  /** `presence` is `undefined` until the cache has been read. */
  let { presence, conversation }: { presence: ListPresence | undefined; conversation: Conversation } = $props();
  const { busy, failure } = $derived(conversation.fetching);
</script>

{#if presence === "withdrawn"}
  <EmptyState
    icon={ListX}
    title="This list has been withdrawn"
    text="Its author no longer publishes it. A copy in your own lists stays as it is."
  />
{:else if presence === "without_works"}
  <EmptyState
    icon={Bookmark}
    title="No films, series or books here"
    text="This link leads to someone’s bookmarks, or to a list that has been emptied."
  />
{:else if presence !== "not_found" || busy}
  <Loading label="Looking for the list" />
{:else}
  <EmptyState
    icon={failure ? CloudOff : SearchX}
    title={failure ? "No relay answered" : "This list was not found"}
    text={failure?.message ?? "It may have been withdrawn, or be on a relay that you do not use."}
  >
    <button class="button" onclick={() => conversation.fetch()}>Try again</button>
  </EmptyState>
{/if}

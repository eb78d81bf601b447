<!-- Everyone in a follow pack, to follow together or one by one. -->
<script lang="ts">
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { oneAtATime } from "../../components/one-at-a-time";
  import ScrollDialog from "../../components/ScrollDialog.svelte";
  import { count, nameOf } from "../../components/words";
  import { commands, type FollowPack, type Person } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import FollowPackButton from "./FollowPackButton.svelte";
  import FollowRow from "./FollowRow.svelte";
  import ShowMore from "./ShowMore.svelte";
  import type { FollowSuggestions } from "./suggestions.svelte";

  let { pack, suggestions, onclose }: { pack: FollowPack; suggestions: FollowSuggestions; onclose: () => void } =
    $props();
  const { address, people } = untrack(() => pack);
  const { changes } = useWorkspace();
  const fetching = new Attempt();
  let members: Person[] = $state.raw(people);

  const read = async (): Promise<unknown> => (members = await commands.packMembers(address));
  const readSoon = oneAtATime(read, 500);
  $effect(() => {
    changes.track(["feed", "follows"]);
    readSoon();
  });

  const fetchNames = (): Promise<void> => fetching.run(() => commands.fetchPackMembers(address).then(read));
  fetchNames();

  async function thenRead(following: Promise<void>): Promise<void> {
    await following;
    await read();
  }
</script>

<ScrollDialog
  title={pack.title}
  text="{count(pack.size, 'person', 'people')}, chosen by {nameOf(pack.author)}"
  {onclose}
>
  {#if pack.description}<p class="written" dir="auto">{pack.description}</p>{/if}
  {#if fetching.failure}
    <Notice calm text="Some names may be missing. {fetching.failure.message}">
      <button class="button quiet" onclick={fetchNames}>Try again</button>
    </Notice>
  {/if}
  <ShowMore label="People in this pack" items={members} keyOf={({ pubkey }) => pubkey} first={50} noun="people">
    {#snippet item(person)}
      <FollowRow {person} onchange={(isFollowed) => thenRead(suggestions.setFollowed(person, isFollowed))} />
    {/snippet}
  </ShowMore>
  {#snippet footer()}
    <p class="grow muted small" role="status">
      {fetching.busy ? "Finding their names…" : "Whom you follow is public."}
    </p>
    <FollowPackButton {pack} onfollow={() => thenRead(suggestions.followPack(pack))} />
  {/snippet}
</ScrollDialog>

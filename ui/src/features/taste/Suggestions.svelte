<!-- Whom to follow. Someone who has just been followed keeps their place, so that it can be undone. -->
<script lang="ts">
  import Avatar from "../../components/Avatar.svelte";
  import { formatPercent } from "../../components/numbers";
  import Shelf from "../../components/Shelf.svelte";
  import { commands, type SuggestedPerson } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { inCommon } from "./words";

  let { people, columns }: { people: SuggestedPerson[]; columns: number } = $props();
  const workspace = useWorkspace();
  let chosen = $state.raw<{ suggested: SuggestedPerson; isFollowed: boolean }[]>([]);
  const choiceOf = (pubkey: string): (typeof chosen)[number] | undefined =>
    chosen.find(({ suggested }) => suggested.person.pubkey === pubkey);
  const shown = $derived(
    [...people.filter(({ person }) => !choiceOf(person.pubkey)), ...chosen.map(({ suggested }) => suggested)].sort(
      (a, b) => (b.score ?? 0) - (a.score ?? 0) || a.person.pubkey.localeCompare(b.person.pubkey),
    ),
  );

  async function setFollowed(suggested: SuggestedPerson, isFollowed: boolean): Promise<void> {
    const { pubkey } = suggested.person;
    await commands.setFollowed(pubkey, isFollowed);
    chosen = [...chosen.filter((choice) => choice !== choiceOf(pubkey)), { suggested, isFollowed }];
  }
</script>

{#if shown.length > 0}
  <Shelf label="People with your taste" {columns}>
    {#each shown as suggested (suggested.person.pubkey)}
      {@const { pubkey, name, picture } = suggested.person}
      {@const isFollowed = choiceOf(pubkey)?.isFollowed ?? false}
      {@const action = isFollowed ? "Unfollow" : "Follow"}
      <div class="panel row">
        <button class="person row grow" onclick={() => workspace.visit({ screen: "person", pubkey })}>
          <Avatar {pubkey} {picture} size={40} />
          <span class="grow">
            <strong class="one-line"><bdi>{name}</bdi></strong>
            <span class="one-line muted small">
              {formatPercent(suggested.score ?? 0)} alike · {inCommon(suggested.shared)}
            </span>
          </span>
        </button>
        {#if workspace.account.keyHome !== "nowhere"}
          <button class="button" aria-label="{action} {name}" onclick={() => setFollowed(suggested, !isFollowed)}>
            {action}
          </button>
        {/if}
      </div>
    {/each}
  </Shelf>
{/if}

<style>
  .panel {
    margin-bottom: 6px;
    padding: 10px 12px;
  }

  .person {
    gap: 10px;
    border-radius: var(--radius);
  }

  .one-line {
    display: block;
  }

  strong {
    font-weight: 580;
  }

  .person:hover strong {
    color: var(--accent-text);
  }
</style>

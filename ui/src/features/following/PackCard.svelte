<script lang="ts">
  import Avatar from "../../components/Avatar.svelte";
  import { count, nameOf } from "../../components/words";
  import type { FollowPack } from "../../ipc";
  import FollowPackButton from "./FollowPackButton.svelte";

  let { pack, onopen, onfollow }: { pack: FollowPack; onopen: () => void; onfollow: () => Promise<void> } = $props();
  const FACES = 6;
</script>

<li class="panel">
  <div class="faces">
    {#each pack.people.slice(0, FACES) as { pubkey, name, picture } (pubkey)}
      <span title={name}><Avatar {pubkey} {picture} size={34} /></span>
    {/each}
  </div>
  <h3 class="one-line" title={pack.title}><bdi>{pack.title}</bdi></h3>
  <p class="one-line muted small">{count(pack.size, "person", "people")} · by <bdi>{nameOf(pack.author)}</bdi></p>
  {#if pack.description}<p class="description small" dir="auto">{pack.description}</p>{/if}
  <div class="actions row wrap">
    <button class="link small" aria-label="See who is in it: {pack.title}" onclick={onopen}>See who is in it</button>
    <FollowPackButton {pack} {onfollow} />
  </div>
</li>

<style>
  li {
    display: flex;
    flex-direction: column;
    gap: 2px;
    min-width: 0;
  }

  .faces {
    display: flex;
    margin: -2px 0 6px -2px;
  }

  .faces span {
    margin-right: -10px;
    border: 2px solid var(--surface);
    border-radius: 50%;
  }

  h3 {
    font-size: 18px;
    line-height: 1.3;
  }

  .description {
    display: -webkit-box;
    margin-top: 4px;
    overflow: hidden;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  .actions {
    justify-content: space-between;
    margin-top: auto;
    padding-top: 10px;
  }
</style>

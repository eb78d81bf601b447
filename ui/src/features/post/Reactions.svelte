<!-- The emoji that a post has been given. A click gives the same one, or takes the user's own back. -->
<script lang="ts">
  import { tally } from "../../components/words";
  import { commands, type Reaction } from "../../ipc";
  import CustomEmoji from "./CustomEmoji.svelte";

  let { post, reactions }: { post: string; reactions: Reaction[] } = $props();

  function toggle({ sign, isOwn }: Reaction): Promise<unknown> {
    return isOwn ? commands.setGesture("like", post, false) : commands.react(post, sign);
  }
</script>

<div class="row wrap" role="group" aria-label="Reactions">
  {#each reactions as reaction (reaction.sign)}
    <button class="row" aria-pressed={reaction.isOwn} onclick={() => toggle(reaction)}>
      <span class="sign one-line" class:code={!reaction.picture && reaction.sign.startsWith(":")}>
        {#if reaction.picture}<CustomEmoji code={reaction.sign} picture={reaction.picture} />{:else}{reaction.sign}{/if}
      </span>
      <span class="small">{tally(reaction.count)}</span>
    </button>
  {/each}
</div>

<style>
  div {
    gap: 6px;
    margin-top: 4px;
  }

  button {
    gap: 5px;
    height: 28px;
    padding: 0 9px;
    border: 1px solid var(--line);
    border-radius: 14px;
    color: var(--muted);
    font-variant-numeric: tabular-nums;
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-pressed="true"] {
    border-color: var(--star);
    background: var(--accent-wash);
    color: var(--accent-text);
  }

  .sign {
    max-width: 130px;
    font-size: 15px;
  }

  .code {
    font-size: var(--small);
  }
</style>

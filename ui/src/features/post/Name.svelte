<!-- A person's name, with its custom emoji. -->
<script lang="ts">
  import type { Person } from "../../ipc";
  import CustomEmoji from "./CustomEmoji.svelte";

  /** With `saysYou`, the user is "You". */
  let { person, saysYou = true }: { person: Person; saysYou?: boolean } = $props();
</script>

{#if saysYou && person.isUser}
  You
{:else}
  {#each person.nameSpans as span, index (index)}
    {#if span.type === "emoji"}<CustomEmoji code={span.text} picture={span.picture} />{:else}{span.text}{/if}
  {:else}
    {person.name}
  {/each}
{/if}

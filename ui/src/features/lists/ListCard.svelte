<!-- Anyone's list among others: its first posters and its name. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  import type { Work } from "../../ipc";
  import WorkPoster from "../works/WorkPoster.svelte";

  interface Props {
    name: string;
    description: string;
    covers: Work[];
    facts: string;
    isPublic?: boolean;
    onopen: () => void;
    /** A badge. */
    children?: Snippet;
  }
  let { name, description, covers, facts, isPublic = false, onopen, children }: Props = $props();
  const COVERS = 4;
</script>

<button class="row" onclick={onopen}>
  <span class="covers">
    {#each { length: COVERS }, index}
      {@const work = covers[index]}
      {#if work}<WorkPoster {work} {isPublic} />{:else}<span class="vacant"></span>{/if}
    {/each}
  </span>
  <span class="about grow">
    <strong class="one-line"><bdi>{name}</bdi></strong>
    <span class="muted small one-line">{facts}</span>
    {#if description}<span class="muted one-line"><bdi>{description}</bdi></span>{/if}
  </span>
  {@render children?.()}
</button>

<style>
  button {
    gap: 18px;
    width: 100%;
    padding: 12px 0;
    border-bottom: 1px solid var(--line);
  }

  .covers {
    --poster-width: 56px;
    display: grid;
    grid-template-columns: repeat(4, 56px);
    gap: 2px;
    height: 84px;
  }

  .vacant {
    border-radius: 6px;
    background: var(--hover);
  }

  .about {
    display: grid;
    gap: 2px;
  }

  strong {
    font: 560 18px var(--serif);
  }

  button:hover strong {
    color: var(--accent-text);
  }
</style>

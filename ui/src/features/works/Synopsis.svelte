<!-- A catalogue's text, folded to a few lines until the user asks for the rest. -->
<script lang="ts">
  /** It has a line for each paragraph. */
  let { text }: { text: string } = $props();
  const id = $props.id();
  let isUnfolded = $state(false);
  let shownHeight = $state(0);
  let wholeHeight = $state(0);
</script>

<div>
  <div {id} class="window" class:folded={!isUnfolded} bind:clientHeight={shownHeight}>
    <div bind:clientHeight={wholeHeight}>
      {#each text.split("\n").filter(Boolean) as paragraph, index (index)}<p dir="auto">{paragraph}</p>{/each}
    </div>
  </div>
  {#if isUnfolded || wholeHeight > shownHeight + 1}
    <button class="link small" aria-controls={id} aria-expanded={isUnfolded} onclick={() => (isUnfolded = !isUnfolded)}>
      {isUnfolded ? "Show less" : "Read more"}
    </button>
  {/if}
</div>

<style>
  .window {
    overflow: hidden;
    font: 15.5px / 24px var(--serif);
    overflow-wrap: anywhere;
  }

  .folded {
    max-height: 96px;
  }

  /* An indent keeps the lines whole where the text is folded, which a gap would not. */
  p + p {
    text-indent: 1.4em;
  }
</style>

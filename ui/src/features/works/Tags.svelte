<script lang="ts">
  let { tags }: { tags: string[] } = $props();
</script>

{#if tags.length > 0}
  <ul class="row wrap small muted" aria-label="Tags">
    {#each tags as tag, index (index)}<li class="chip"><bdi class="one-line">{tag}</bdi></li>{/each}
  </ul>
{/if}

<style>
  ul {
    gap: 5px;
  }
</style>

<script lang="ts">
  import { untrack } from "svelte";

  import Toggle from "../../components/Toggle.svelte";
  import type { OpenDraft } from "./draft.svelte";

  let { draft }: { draft: OpenDraft } = $props();
  const writing = $derived(draft.writing);
  const isInUse = $derived(writing.picturePost || writing.fileMetadata || writing.inlineMetadata);
  let open = $state(untrack(() => isInUse));
</script>

{#if draft.pictures.length > 0 || isInUse}
  <details bind:open>
    <summary class="muted">More ways to post pictures</summary>
    <div class="stack">
      {#if writing.kind === "post" && !draft.answering}
        <Toggle
          label="Picture post"
          hint="For picture apps, with a title. Some other apps do not show these."
          checked={writing.picturePost}
          onchange={(on) => (writing.picturePost = on)}
        />
        {#if writing.picturePost}
          <input class="input" dir="auto" aria-label="Title" placeholder="Title" bind:value={writing.title} />
        {/if}
        <Toggle
          label="List each picture as a file too"
          hint="File browsers and galleries can then find it on its own."
          checked={writing.fileMetadata}
          onchange={(on) => (writing.fileMetadata = on)}
        />
      {/if}
      <Toggle
        label="Put picture details in the links"
        hint="They then travel with a copied link. Links become long, and some apps then show no picture."
        checked={writing.inlineMetadata}
        onchange={(on) => (writing.inlineMetadata = on)}
      />
    </div>
  </details>
{/if}

<style>
  summary {
    width: fit-content;
    cursor: pointer;
  }

  .stack {
    margin-top: 12px;
  }
</style>

<script lang="ts">
  import { Flag, Tag } from "@lucide/svelte";

  import { formatPercent } from "../../components/numbers";
  import { nameOf } from "../../components/words";
  import type { LabelView } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  /** On a label's own row, its giver is the row's author, and there is room for the namespace. */
  let { labels, inFull = false }: { labels: LabelView[]; inFull?: boolean } = $props();
  const workspace = useWorkspace();
</script>

<ul class="row small" aria-label="Labels">
  {#each labels as { value, namespace, confidence, by, isReport }, index (index)}
    <li class="row">
      <button
        class="chip"
        title="Find everything labelled so"
        onclick={() => workspace.visit({ screen: "search", criteria: { label: value } })}
      >
        {#if isReport}<Flag size={12} />{:else}<Tag size={12} />{/if}
        <span class="one-line"><bdi>{value}</bdi></span>
        {#if confidence !== null}<span class="muted">{formatPercent(confidence / 100)} sure</span>{/if}
        {#if !inFull}<span class="muted one-line">by <bdi>{by.isUser ? "you" : nameOf(by)}</bdi></span>{/if}
      </button>
      {#if inFull && !isReport}
        <button class="link one-line" onclick={() => workspace.visit({ screen: "search", criteria: { namespace } })}>
          in {namespace}
        </button>
      {/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    flex-wrap: wrap;
    gap: 6px;
  }

  li {
    max-width: 100%;
  }
</style>

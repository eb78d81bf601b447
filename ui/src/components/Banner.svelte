<!-- A strip above every screen, for what concerns the whole account. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  interface Props {
    icon: LucideIcon;
    title: string;
    text: string;
    children?: Snippet;
  }
  let { icon: Icon, title, text, children }: Props = $props();
</script>

<div class="row small" role="status">
  <Icon size={15} color="var(--accent-text)" />
  <span><strong>{title}</strong> {text}</span>
  {@render children?.()}
</div>

<style>
  div {
    justify-content: center;
    padding: 7px 16px;
    background: var(--accent-wash);
    overflow-wrap: anywhere;
  }

  div > :global(button) {
    flex: none;
  }

  strong {
    font-weight: 600;
  }
</style>

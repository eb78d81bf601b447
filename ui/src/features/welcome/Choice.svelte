<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";

  interface Props {
    icon: LucideIcon;
    title: string;
    text: string;
    disabled?: boolean;
    onclick: () => void;
  }
  let { icon: Icon, title, text, disabled = false, onclick }: Props = $props();
</script>

<button class="panel" {disabled} {onclick}>
  <Icon size={24} strokeWidth={1.6} color="var(--accent-text)" />
  <span class="title">{title}</span>
  <span class="muted">{text}</span>
</button>

<style>
  button {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: start;
    gap: 6px;
    padding: 20px;
    transition: border-color var(--quick);
  }

  button:hover {
    border-color: var(--star);
  }

  .title {
    font: 560 19px var(--serif);
  }
</style>

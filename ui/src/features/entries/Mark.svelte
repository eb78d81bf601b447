<!-- A large icon that is on or off. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";

  interface Props {
    name: string;
    icon: LucideIcon;
    colour: string;
    /** While on, it is filled with its colour, and not with a tint of it. */
    isSolid?: boolean;
    isOn: boolean;
    onchange: (isOn: boolean) => void;
  }
  let { name, icon: Icon, colour, isSolid = false, isOn, onchange }: Props = $props();
</script>

<button class="small" aria-pressed={isOn} onclick={() => onchange(!isOn)}>
  <Icon
    size={26}
    strokeWidth={isOn ? 2 : 1.4}
    color={isOn ? colour : "var(--line-strong)"}
    fill={isOn ? colour : "none"}
    fill-opacity={isSolid ? 1 : 0.2}
  />
  {name}
</button>

<style>
  button {
    display: grid;
    flex: 1 0 auto;
    justify-items: center;
    gap: 2px;
    min-width: 56px;
    padding: 8px 4px 6px;
    border-radius: var(--radius);
    color: var(--muted);
    transition: background-color var(--quick);
  }

  button:hover {
    background: var(--hover);
  }

  [aria-pressed="true"] {
    color: var(--text);
  }
</style>

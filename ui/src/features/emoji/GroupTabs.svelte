<script lang="ts">
  import { RadioGroup } from "bits-ui";

  import { GROUPS } from "./grid";

  let { page, onchange }: { page: number; onchange: (page: number) => void } = $props();
</script>

<RadioGroup.Root
  aria-label="Group"
  orientation="horizontal"
  bind:value={() => String(page), (value) => onchange(Number(value))}
>
  {#snippet child({ props })}
    <div {...props}>
      {#each GROUPS as { name, icon: Icon }, index (name)}
        <RadioGroup.Item class="button icon" value={String(index)} aria-label={name} title={name}>
          <Icon size={16} />
        </RadioGroup.Item>
      {/each}
    </div>
  {/snippet}
</RadioGroup.Root>

<style>
  div {
    display: flex;
    justify-content: space-between;
    padding: 6px 10px;
    border-bottom: 1px solid var(--line);
  }

  div :global(.button.icon[aria-checked="true"]) {
    background: var(--accent-wash);
    color: var(--accent-text);
  }
</style>

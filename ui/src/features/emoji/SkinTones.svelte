<script lang="ts">
  import { RadioGroup } from "bits-ui";

  let { tone, onchange }: { tone: number; onchange: (tone: number) => void } = $props();
  const TONES = [
    ["Yellow", "#ffc93a"],
    ["Light", "#fadcbc"],
    ["Medium-light", "#e0bb95"],
    ["Medium", "#bf8f68"],
    ["Medium-dark", "#9b643d"],
    ["Dark", "#594539"],
  ];
</script>

<RadioGroup.Root
  aria-label="Skin tone"
  orientation="horizontal"
  bind:value={() => String(tone), (value) => onchange(Number(value))}
>
  {#snippet child({ props })}
    <div {...props}>
      {#each TONES as [name, colour], index (name)}
        <RadioGroup.Item value={String(index)} aria-label={name} title="{name} skin tone">
          <span style:background={colour}></span>
        </RadioGroup.Item>
      {/each}
    </div>
  {/snippet}
</RadioGroup.Root>

<style>
  div {
    display: flex;
  }

  div :global(button) {
    padding: 5px;
    border-radius: 50%;
    outline-offset: 0;
  }

  div :global([aria-checked="true"]) {
    box-shadow: inset 0 0 0 2px var(--line-strong);
  }

  span {
    display: block;
    width: 14px;
    height: 14px;
    border-radius: 50%;
  }
</style>

<!-- A small menu that lights up while it narrows something. Its first choice narrows nothing. -->
<script lang="ts" generics="Choice extends string">
  let {
    label,
    choices,
    chosen = $bindable(),
  }: { label: string; choices: [Choice, string][]; chosen: Choice } = $props();
  const name = $derived(choices.find(([value]) => value === chosen)?.[1]);
</script>

<!-- The text gives it the width of its choice, where a menu alone is as wide as its longest. -->
<span class="small" class:on={chosen !== choices[0]?.[0]}>
  <span class="one-line" aria-hidden="true">{name ?? chosen}</span>
  <select class="input one-line" aria-label={label} bind:value={chosen}>
    {#each choices as [value, name] (value)}<option {value}>{name}</option>{/each}
    {#if !name}<option value={chosen}>{chosen}</option>{/if}
  </select>
</span>

<style>
  .small {
    position: relative;
    display: flex;
    max-width: 190px;
    height: 28px;
    color: var(--muted);
  }

  span > span {
    padding: 0 32px 0 12px;
    visibility: hidden;
  }

  select {
    position: absolute;
    inset: 0;
    min-height: 0;
    padding-block: 0;
    border-color: transparent;
    border-radius: 14px;
    background-color: var(--hover);
    cursor: pointer;
  }

  .on select {
    background-color: var(--accent-wash);
    color: var(--accent-text);
  }
</style>

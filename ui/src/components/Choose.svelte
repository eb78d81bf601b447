<script lang="ts" generics="Choice extends string">
  let {
    label,
    choices,
    chosen = $bindable(),
  }: { label: string; choices: Record<Choice, string>; chosen: Choice } = $props();
</script>

<select class="input" aria-label={label} bind:value={chosen}>
  {#each Object.entries(choices) as [value, name] (value)}<option {value}>{name}</option>{/each}
</select>

<style>
  select {
    flex: none;
    width: auto;
  }
</style>

<script lang="ts" generics="Choice extends string">
  import { RadioGroup } from "bits-ui";

  interface Props {
    label: string;
    choices: [Choice, string][];
    chosen: Choice;
    onchange: (choice: Choice) => void;
  }
  let { label, choices, chosen, onchange }: Props = $props();
</script>

<RadioGroup.Root
  class="segments"
  aria-label={label}
  orientation="horizontal"
  bind:value={() => chosen, (choice) => onchange(choice as Choice)}
>
  {#each choices as [choice, name] (choice)}
    <RadioGroup.Item value={choice}>{name}</RadioGroup.Item>
  {/each}
</RadioGroup.Root>

<script lang="ts">
  import { formatPercent } from "../../components/numbers";
  import { toasts } from "../../components/toasts.svelte";
  import { appearance } from "./current";
  import { textPercentAfter } from "./text-size";

  async function resize(event: KeyboardEvent): Promise<void> {
    const textPercent = textPercentAfter(event, appearance.chosen.textPercent);
    if (textPercent === null) return;
    event.preventDefault();
    // The picture viewer has its own use for plus, minus and zero.
    event.stopPropagation();
    await appearance.change({ textPercent });
    toasts.say(`Text size: ${formatPercent(textPercent / 100)}`);
  }
</script>

<svelte:window onkeydowncapture={resize} />

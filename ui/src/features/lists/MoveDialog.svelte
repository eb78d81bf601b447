<script lang="ts">
  import { untrack } from "svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import { formatNumber } from "../../components/numbers";

  interface Props {
    title: string;
    /** From 0, as for `onmove`. */
    position: number;
    length: number;
    onmove: (position: number) => void;
    onclose: () => void;
  }
  let { title, position, length, onmove, onclose }: Props = $props();
  let place: number | null = $state(untrack(() => position + 1));
</script>

<FormDialog title="Move {title}" action="Move" onsubmit={async () => place && onmove(Math.round(place) - 1)} {onclose}>
  <label class="field">
    <span>Position, from 1 to {formatNumber(length)}</span>
    <input
      class="input"
      type="number"
      min="1"
      max={length}
      required
      bind:value={place}
      onfocus={({ currentTarget }) => currentTarget.select()}
    />
  </label>
  <p class="muted small">You can also drag a title by its handle, or press Alt+↑ and Alt+↓ in its row.</p>
</FormDialog>

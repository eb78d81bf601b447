<!-- For episodes that no catalogue lists. -->
<script lang="ts">
  import { untrack } from "svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import type { EpisodeView, Failure, Ticking } from "../../ipc";

  interface Props {
    suggested: EpisodeView | null;
    onadd: (ticking: Ticking, season: number) => Promise<unknown>;
    onclose: () => void;
  }
  let { suggested, onadd, onclose }: Props = $props();
  const HIGHEST = 65_535;
  let season: number | null = $state(untrack(() => suggested?.season ?? 1));
  let number: number | null = $state(untrack(() => suggested?.number ?? 1));
  let withEarlier = $state(false);

  const isSound = (typed: number | null): typed is number =>
    typed !== null && Number.isInteger(typed) && typed >= 0 && typed <= HIGHEST;

  async function add(): Promise<unknown> {
    if (isSound(season) && isSound(number))
      return onadd({ type: withEarlier ? "up_to" : "one", season, number }, season);
    throw { code: "invalid_input", message: `Give two whole numbers from 0 to ${HIGHEST}.` } satisfies Failure;
  }
</script>

<FormDialog title="Add an episode" action="Mark as watched" onsubmit={add} {onclose}>
  <div class="row">
    <label class="field grow">
      <span>Season</span><input class="input" type="number" min="0" bind:value={season} />
    </label>
    <label class="field grow">
      <span>Number</span><input class="input" type="number" min="0" bind:value={number} />
    </label>
  </div>
  <label class="row"><input type="checkbox" bind:checked={withEarlier} /> And those before it</label>
  <p class="muted small">Season 0 holds the specials.</p>
</FormDialog>

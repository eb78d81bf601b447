<script lang="ts">
  import FormDialog from "../../components/FormDialog.svelte";
  import { count } from "../../components/words";
  import { commands } from "../../ipc";
  import { MATCHING_COST, MATCHING_GAIN } from "../import/words";

  let { films, onclose }: { films: number; onclose: () => void } = $props();
</script>

<FormDialog
  title="Match {count(films, 'film')} on Wikidata?"
  action="Match"
  onsubmit={commands.startMatching}
  {onclose}
>
  <p class="muted">{MATCHING_GAIN}</p>
  <p class="muted">{MATCHING_COST}</p>
</FormDialog>

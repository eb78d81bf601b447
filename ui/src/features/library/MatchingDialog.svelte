<script lang="ts">
  import FormDialog from "../../components/FormDialog.svelte";
  import { count } from "../../components/words";
  import { commands, type MatchingProgress } from "../../ipc";
  import { matchingWords } from "./matching-words";

  let { progress, onclose }: { progress: MatchingProgress; onclose: () => void } = $props();
  const { noun, where, gain, cost } = $derived(matchingWords(progress.isForAllMedia));
</script>

<FormDialog
  title="Match {count(progress.unasked, noun)} {where}?"
  action="Match"
  onsubmit={commands.startMatching}
  {onclose}
>
  <p class="muted">{gain}</p>
  <p class="muted">{cost}</p>
</FormDialog>

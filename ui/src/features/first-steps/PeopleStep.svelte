<script lang="ts">
  import { onMount } from "svelte";

  import PeopleToFollow from "../following/PeopleToFollow.svelte";
  import StepFrame from "./StepFrame.svelte";
  import type { Steps } from "./steps.svelte";

  let { steps }: { steps: Steps } = $props();

  // The relays were first asked two steps ago, and may answer by now.
  onMount(() => void (steps.suggestions.fetching.failure && steps.suggestions.fetch()));
</script>

<StepFrame
  {steps}
  title="People to follow"
  text="Their pictures and reviews fill your Home. Whom you follow is public."
  width={720}
  action="Done"
  isReady={steps.isDone("people")}
  onaction={() => steps.next()}
>
  <PeopleToFollow suggestions={steps.suggestions} />
</StepFrame>

<script lang="ts">
  import ScrollDialog from "../../components/ScrollDialog.svelte";
  import PeopleToFollow from "./PeopleToFollow.svelte";
  import { FollowSuggestions } from "./suggestions.svelte";

  let { onclose }: { onclose: () => void } = $props();
  const suggestions = new FollowSuggestions();
  void suggestions.fetch();
</script>

<ScrollDialog isWide title="People to follow" text="Their posts fill your Home. Whom you follow is public." {onclose}>
  <PeopleToFollow {suggestions} />
</ScrollDialog>

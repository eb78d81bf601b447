<script lang="ts">
  import { nowByMinute } from "./clock";
  import { ago } from "./words";

  let { seconds }: { seconds: number } = $props();
  const date = $derived(new Date(seconds * 1000));
  // Formatting a date is slow enough to notice in a feed.
  let isPointedAt = $state(false);
</script>

<time
  class="muted small"
  datetime={date.toISOString()}
  title={isPointedAt ? date.toLocaleString() : undefined}
  onpointerenter={() => (isPointedAt = true)}
>
  {ago(seconds, nowByMinute())}
</time>

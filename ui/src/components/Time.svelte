<script lang="ts">
  import { nowByMinute } from "./clock";
  import { ago } from "./words";

  let { seconds }: { seconds: number } = $props();
  const date = $derived(new Date(seconds * 1000));
</script>

<time class="muted small" datetime={date.toISOString()} title={date.toLocaleString()}>
  {ago(seconds, nowByMinute())}
</time>

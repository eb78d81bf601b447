<script lang="ts">
  import FormDialog from "../../components/FormDialog.svelte";
  import { WHEN_SENT } from "../outbox/status";

  let { onschedule, onclose }: { onschedule: (seconds: number) => Promise<void>; onclose: () => void } = $props();
  const HOUR = 3_600_000;
  const soon = Date.now() + HOUR;
  // The field holds local time without a zone, which is also how `Date` reads it back.
  let time = $state(new Date(soon - new Date(soon).getTimezoneOffset() * 60_000).toISOString().slice(0, 16));
</script>

<FormDialog title="Post later" action="Schedule" onsubmit={() => onschedule(Date.parse(time) / 1000)} {onclose}>
  <label class="field">
    <span>When, in your time</span>
    <input
      class="input"
      type="datetime-local"
      required
      min="2020-01-01T00:00"
      max="2100-01-01T00:00"
      bind:value={time}
    />
  </label>
  <p class="muted">{WHEN_SENT} Nothing is uploaded before then.</p>
</FormDialog>

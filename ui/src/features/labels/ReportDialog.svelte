<script lang="ts">
  import FormDialog from "../../components/FormDialog.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { commands, type Thing } from "../../ipc";

  let { thing, onclose }: { thing: Thing; onclose: () => void } = $props();
  const TYPES = {
    spam: "Spam",
    nudity: "Nudity or sex",
    profanity: "Abuse or hate",
    impersonation: "Impersonation",
    illegal: "Something illegal",
    malware: "Malware",
    other: "Something else",
  };
  let type = $state("spam");
  let note = $state("");

  async function onsubmit(): Promise<void> {
    await commands.report(thing, type, note);
    toasts.say("Your report is on its way.");
  }
</script>

<FormDialog title="Report this {thing.type}" action="Publish report" {onsubmit} {onclose}>
  <label class="field">
    <span>What is wrong</span>
    <select class="input" bind:value={type}>
      {#each Object.entries(TYPES) as [value, name] (value)}<option {value}>{name}</option>{/each}
    </select>
  </label>
  <label class="field"><span>More, if you like</span><input class="input" dir="auto" bind:value={note} /></label>
  <p class="muted small">
    Reports are public, and carry your name. Relays and the people who follow you may act on them.
  </p>
</FormDialog>

<script lang="ts">
  import FormDialog from "../../components/FormDialog.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { commands, type Thing } from "../../ipc";

  let { thing, name, onclose }: { thing: Thing; name: string; onclose: () => void } = $props();
  let value = $state("");
  let namespace = $state("");
  let note = $state("");

  async function onsubmit(): Promise<void> {
    await commands.label(thing, namespace, value, note);
    toasts.say("Your label is on its way.");
  }
</script>

<FormDialog title="Label {name}" action="Publish label" {onsubmit} {onclose}>
  <label class="field"><span>Label</span><input class="input" dir="auto" placeholder="landscape" bind:value /></label>
  <label class="field">
    <span>Namespace, if it belongs to a set of labels</span>
    <input class="input" placeholder="ugc" spellcheck="false" bind:value={namespace} />
  </label>
  <label class="field"><span>Why, if you like</span><input class="input" dir="auto" bind:value={note} /></label>
  <p class="muted small">Labels are public, and carry your name.</p>
</FormDialog>

<script lang="ts">
  import FormDialog from "../../components/FormDialog.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import { commands } from "../../ipc";

  interface Props {
    /** It may take long, so the dialog does not wait for it. */
    ondelete: () => void;
    onclose: () => void;
  }
  let { ondelete, onclose }: Props = $props();
  let deletes = $state(false);

  async function turnOff(): Promise<void> {
    await commands.turnSyncOff();
    if (deletes) ondelete();
  }
</script>

<FormDialog title="Turn sync off?" action={deletes ? "Turn off and delete" : "Turn off"} onsubmit={turnOff} {onclose}>
  <p class="muted">Your library stays whole on every computer.</p>
  <Toggle
    label="Delete the copy on my relays"
    hint="Your other computers then stop syncing too."
    checked={deletes}
    onchange={(checked) => (deletes = checked)}
  />
</FormDialog>

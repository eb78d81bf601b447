<script lang="ts">
  import { AlertDialog } from "bits-ui";

  interface Props {
    title: string;
    text: string;
    action: string;
    cancel?: string;
    onconfirm: () => void;
    onclose: () => void;
  }
  let { title, text, action, cancel = "Keep it", onconfirm, onclose }: Props = $props();

  function confirm(): void {
    onconfirm();
    onclose();
  }
</script>

<AlertDialog.Root open onOpenChange={onclose}>
  <AlertDialog.Portal>
    <AlertDialog.Overlay class="scrim topmost" />
    <AlertDialog.Content class="dialog topmost">
      <div class="content stack">
        <AlertDialog.Title>
          {#snippet child({ props })}<h2 {...props}>{title}</h2>{/snippet}
        </AlertDialog.Title>
        <AlertDialog.Description class="muted">{text}</AlertDialog.Description>
        <div class="row">
          <AlertDialog.Cancel class="button">{cancel}</AlertDialog.Cancel>
          <AlertDialog.Action class="button danger" onclick={confirm}>{action}</AlertDialog.Action>
        </div>
      </div>
    </AlertDialog.Content>
  </AlertDialog.Portal>
</AlertDialog.Root>

<style>
  .content {
    padding: 22px;
  }

  .row {
    justify-content: end;
  }
</style>

<script lang="ts">
  import { Dialog } from "bits-ui";

  import { copy } from "../../components/copy";
  import Logo from "../../components/Logo.svelte";
  import { commands, type Edition } from "../../ipc";
  import TrafficSoFar from "./TrafficSoFar.svelte";

  let { onclose }: { onclose: () => void } = $props();
  let about: Edition | null = $state.raw(null);
  commands.about().then((read) => (about = read));

  function showEnd(log: HTMLElement): void {
    log.scrollTop = log.scrollHeight;
  }
</script>

{#if about}
  {@const { version, log } = about}
  <Dialog.Root open onOpenChange={onclose}>
    <Dialog.Portal>
      <Dialog.Overlay class="scrim topmost" />
      <Dialog.Content class="dialog topmost" aria-label="About Matinee">
        <div class="content stack">
          <div class="row">
            <Logo size={48} />
            <div>
              <h2>Matinee {version}</h2>
              <p class="muted">Free software, under the MIT licence.</p>
            </div>
          </div>
          <TrafficSoFar />
          <label class="field">
            <span>The log stays on this computer. It names servers and files, and holds no keys.</span>
            <textarea class="input" rows="7" readonly value={log} {@attach showEnd}></textarea>
          </label>
          <div class="row">
            <button class="button" onclick={() => copy(log, "The log is copied.")}>Copy log</button>
            <button class="button" onclick={() => commands.openLogFolder()}>Open its folder</button>
            <span class="grow"></span>
            <button class="button primary" onclick={onclose}>Close</button>
          </div>
        </div>
      </Dialog.Content>
    </Dialog.Portal>
  </Dialog.Root>
{/if}

<style>
  .content {
    padding: 22px;
  }

  .row:first-child {
    gap: 14px;
  }

  textarea {
    font: 11.5px / 1.5 var(--mono);
  }
</style>

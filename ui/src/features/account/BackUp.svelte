<script lang="ts">
  import { untrack } from "svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import Segments from "../../components/Segments.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { commands, type Account, type Failure } from "../../ipc";

  let { account, onclose }: { account: Account; onclose: () => void } = $props();
  const holdsKey = untrack(() => account.keyHome !== "nowhere" && !account.hasRemoteSigner);
  let extent: "all" | "key" = $state("all");
  let passphrase = $state("");
  let repeated = $state("");

  async function save(): Promise<void> {
    if (passphrase !== repeated)
      throw { code: "invalid_input", message: "The two passphrases differ." } satisfies Failure;
    const isSaved = await (extent === "all" ? commands.backUp : commands.saveKeyBackup)(passphrase);
    if (isSaved) toasts.say("The backup is saved.");
  }
</script>

<FormDialog title="Back up" action="Save…" onsubmit={save} {onclose}>
  {#if holdsKey}
    <div>
      <Segments
        label="What to back up"
        choices={[
          ["all", "Everything"],
          ["key", "Only my key"],
        ]}
        chosen={extent}
        onchange={(chosen) => (extent = chosen)}
      />
    </div>
  {/if}
  <p class="muted">
    {extent === "all"
      ? "One file with this account, its drafts, outbox, diary and pictures."
      : "A small file with your key, which other Nostr apps open too."}
    Only this passphrase opens it, and nobody can reset that.
  </p>
  <label class="field">
    <span>Passphrase</span>
    <input class="input" type="password" autocomplete="off" required bind:value={passphrase} />
  </label>
  <label class="field">
    <span>Once more</span>
    <input class="input" type="password" autocomplete="off" required bind:value={repeated} />
  </label>
</FormDialog>

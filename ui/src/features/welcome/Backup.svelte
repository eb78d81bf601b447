<script lang="ts">
  import { Copy } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { copy } from "../../components/copy";

  let { secretKey, ondone }: { secretKey: string; ondone: () => Promise<void> } = $props();
  const attempt = new Attempt();
  let saved = $state(false);
</script>

<div class="panel row">
  <code class="grow">{secretKey}</code>
  <button class="button" onclick={() => copy(secretKey, "Copied. Paste it into your password manager.")}>
    <Copy size={15} /> Copy
  </button>
</div>
<label class="row"><input type="checkbox" bind:checked={saved} /> I have saved my key somewhere safe</label>
<Notice text={attempt.failure?.message} />
<button class="button primary" disabled={!saved || attempt.busy} onclick={() => attempt.run(ondone)}>Continue</button>

<style>
  code {
    font: 15px / 1.6 var(--mono);
    word-break: break-all;
  }
</style>

<!-- Asks for one secret: a key or a passphrase. A new passphrase is asked for twice. -->
<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import { takeFocus } from "../../components/focus";
  import Notice from "../../components/Notice.svelte";

  interface Props {
    label: string;
    action: string;
    twice?: boolean;
    /** For what is no secret, such as a public key. */
    plain?: boolean;
    waiting?: string;
    onsecret: (secret: string) => Promise<void>;
  }
  let { label, action, twice = false, plain = false, waiting = "One moment…", onsecret }: Props = $props();
  const attempt = new Attempt();
  let secret = $state("");
  let repeated = $state("");

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (twice && secret !== repeated)
      attempt.failure = { code: "invalid_input", message: "The two passphrases differ." };
    else attempt.run(() => onsecret(secret));
  }
</script>

<form class="stack" {onsubmit}>
  <label class="field">
    <span>{label}</span>
    <input
      class="input"
      type={plain ? "text" : "password"}
      spellcheck="false"
      autocomplete="off"
      bind:value={secret}
      {@attach takeFocus}
    />
  </label>
  {#if twice}
    <label class="field">
      <span>Once more</span>
      <input class="input" type="password" autocomplete="off" bind:value={repeated} />
    </label>
  {/if}
  <Notice text={attempt.failure?.message} />
  <button class="button primary" disabled={!secret || attempt.busy}>{attempt.busy ? waiting : action}</button>
</form>

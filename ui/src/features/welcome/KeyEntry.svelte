<!-- Asks for a secret key, and then for its passphrase if it is an encrypted one. -->
<script lang="ts">
  import Doorway from "./Doorway.svelte";
  import SecretForm from "./SecretForm.svelte";

  interface Props {
    title: string;
    text: string;
    action: string;
    onkey: (key: string, passphrase: string | null) => Promise<void>;
    onback: () => void;
  }
  let { title, text, action, onkey, onback }: Props = $props();
  let sealed = $state("");

  async function take(key: string): Promise<void> {
    if (/ncryptsec1/i.test(key)) sealed = key;
    else await onkey(key, null);
  }
</script>

{#if sealed}
  <Doorway
    title="Open your key"
    text="This key is encrypted. Give the passphrase that it was saved with."
    onback={() => (sealed = "")}
  >
    <SecretForm label="Passphrase" {action} onsecret={(passphrase) => onkey(sealed, passphrase)} />
  </Doorway>
{:else}
  <Doorway {title} {text} {onback}><SecretForm label="Secret key" {action} onsecret={take} /></Doorway>
{/if}

<script lang="ts">
  import Doorway from "./Doorway.svelte";
  import SecretForm from "./SecretForm.svelte";

  interface Props {
    noun: string;
    onsecret: (passphrase: string) => Promise<void>;
    onback: () => void;
  }
  let { noun, onsecret, onback }: Props = $props();
</script>

<Doorway
  title="Choose a passphrase"
  text="This computer has no keychain that Matinee can use, so your {noun} is kept in a file that only this passphrase opens."
  {onback}
>
  <SecretForm twice label="Passphrase" action="Lock my {noun}" {onsecret} />
</Doorway>

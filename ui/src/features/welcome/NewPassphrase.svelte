<script lang="ts">
  import Doorway from "./Doorway.svelte";
  import SecretForm from "./SecretForm.svelte";

  let { onsecret, onback }: { onsecret: (passphrase: string) => Promise<void>; onback: () => void } = $props();
</script>

<Doorway
  title="Choose a passphrase"
  text="This computer has no keychain that Matinee can use, so your key is kept in a file that only this passphrase opens."
  {onback}
>
  <SecretForm twice label="Passphrase" action="Lock my key" {onsecret} />
</Doorway>

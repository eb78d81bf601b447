<script lang="ts">
  import { KeyRound, Sparkles } from "@lucide/svelte";

  import ServerSettings from "../../components/ServerSettings.svelte";
  import { count } from "../../components/words";
  import { commands, rethrowUnless, type Settings } from "../../ipc";
  import Backup from "./Backup.svelte";
  import Choice from "./Choice.svelte";
  import Doorway from "./Doorway.svelte";
  import NewPassphrase from "./NewPassphrase.svelte";
  import SecretForm from "./SecretForm.svelte";
  import { session } from "./session.svelte";

  let step: "choose" | "servers" | "backup" | "paste" | "passphrase" = $state("choose");
  let settings: Settings | null = $state.raw(null);
  // Kept when the user goes back, so that a key they have written down stays theirs.
  let newKey = $state("");
  let chosenKey = "";
  const onback = (): void => void (step = "choose");

  commands.defaultSettings().then((defaults) => (settings = defaults));

  async function makeKey(): Promise<void> {
    newKey ||= await commands.newSecretKey();
    step = "backup";
  }

  async function join(secretKey: string, passphrase: string | null = null): Promise<void> {
    chosenKey = secretKey;
    try {
      session.status = await commands.join({
        secretKey,
        isNewKey: secretKey === newKey,
        passphrase,
        settings: settings ?? (await commands.defaultSettings()),
      });
      session.joining = false;
    } catch (thrown) {
      rethrowUnless("passphrase_needed", thrown);
      step = "passphrase";
    }
  }
</script>

{#if step === "choose"}
  <Doorway
    title="Join Nostr"
    text="Your account is a key that only you hold. It works in every Nostr app."
    onback={() => (session.joining = false)}
  >
    <Choice
      icon={Sparkles}
      title="Make a new key"
      text="For a first account. There is nothing to sign up for."
      onclick={makeKey}
    />
    <Choice
      icon={KeyRound}
      title="I have a key"
      text="Paste the secret key that you use in another app."
      onclick={() => (step = "paste")}
    />
    {#if settings}
      <p class="muted small">
        You start with {count(settings.relays.length, "relay")} and {count(
          settings.mediaServers.length,
          "media server",
        )}.
        <button class="link" onclick={() => (step = "servers")}>Choose servers</button>
      </p>
    {/if}
  </Doorway>
{:else if step === "servers" && settings}
  <Doorway title="Your servers" text="You can change them at any time in Settings." {onback}>
    <ServerSettings {settings} onchange={async (changed) => void (settings = await commands.checkSettings(changed))} />
    <button class="button primary" onclick={onback}>Done</button>
  </Doorway>
{:else if step === "backup"}
  <Doorway
    title="Back up your key"
    text="Whoever has this key is you, and nobody can reset it. Matinee shows it only now: keep it in a password manager or on paper."
    {onback}
  >
    <Backup secretKey={newKey} ondone={() => join(newKey)} />
  </Doorway>
{:else if step === "paste"}
  <Doorway title="Paste your key" text="It starts with “nsec”, and it never leaves this computer." {onback}>
    <SecretForm label="Secret key" action="Join" onsecret={join} />
  </Doorway>
{:else}
  <NewPassphrase onsecret={(passphrase) => join(chosenKey, passphrase)} {onback} />
{/if}

<style>
  p {
    text-align: center;
  }
</style>

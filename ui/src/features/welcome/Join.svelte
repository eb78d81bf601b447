<script lang="ts">
  import { Eye, KeyRound, Smartphone, Sparkles } from "@lucide/svelte";

  import ServerSettings from "../../components/ServerSettings.svelte";
  import { count } from "../../components/words";
  import { commands, rethrowUnless, type NewAccount, type Settings } from "../../ipc";
  import Proxy from "../settings/Proxy.svelte";
  import Backup from "./Backup.svelte";
  import Choice from "./Choice.svelte";
  import Doorway from "./Doorway.svelte";
  import KeyEntry from "./KeyEntry.svelte";
  import NewPassphrase from "./NewPassphrase.svelte";
  import Pairing from "./Pairing.svelte";
  import SecretForm from "./SecretForm.svelte";
  import { session } from "./session.svelte";

  type Step = "choose" | "servers" | "backup" | "paste" | "signer" | "look" | "restore" | "passphrase";
  let step: Step = $state("choose");
  let settings: Settings | null = $state.raw(null);
  // Kept when the user goes back, so that a key they have written down stays theirs.
  let newKey = $state("");
  let passphrase: string | null = null;
  let chosenWay: Partial<NewAccount> = $state.raw({});
  const onback = (): void => void (step = "choose");

  commands.defaultSettings().then((defaults) => (settings = defaults));

  function inWords({ relays, mediaServers, indexers = [], searchRelays = [] }: Settings): string {
    const first = [count(relays.length, "relay"), count(mediaServers.length, "media server")].join(", ");
    return `${first}, ${count(indexers.length, "indexer")} and ${count(searchRelays.length, "search relay")}`;
  }

  async function makeKey(): Promise<void> {
    newKey ||= await commands.newSecretKey();
    step = "backup";
  }

  async function join(way: Partial<NewAccount>): Promise<void> {
    chosenWay = way;
    try {
      const servers = settings ?? (await commands.defaultSettings());
      const status = await commands.join({ secretKey: null, passphrase, settings: servers, ...way });
      await session.enterJoined(status, way.isNewKey === true);
    } catch (thrown) {
      rethrowUnless("passphrase_needed", thrown);
      if (way.keyPassphrase && !way.passphrase) await join({ ...way, passphrase: way.keyPassphrase });
      else step = "passphrase";
    }
  }

  async function lockWith(chosen: string): Promise<void> {
    passphrase = chosen;
    // Pairing has things of its own to show.
    if (chosenWay.secretKey) await join(chosenWay);
    else step = "signer";
  }
</script>

{#if step === "choose"}
  <Doorway
    wide
    title="Join Nostr"
    text="Your account is a key that only you hold. It works in every Nostr app."
    onback={() => (session.joining = false)}
  >
    <div class="choices">
      <Choice
        icon={Sparkles}
        title="Make a new key"
        text="For a first account. There is no sign-up."
        onclick={makeKey}
      />
      <Choice
        icon={KeyRound}
        title="I have a key"
        text="Paste the one you use in another app."
        onclick={() => (step = "paste")}
      />
      <Choice
        icon={Smartphone}
        title="Use a signer"
        text="Your key stays in the app that keeps it."
        onclick={() => (step = "signer")}
      />
      <Choice
        icon={Eye}
        title="Only read"
        text="With a public key. Nothing can be posted."
        onclick={() => (step = "look")}
      />
    </div>
    {#if settings}
      <p class="muted small">
        You start with {inWords(settings)}.<br />
        <button class="link" onclick={() => (step = "servers")}>Choose servers</button> ·
        <button class="link" onclick={() => (step = "restore")}>Restore a backup</button>
      </p>
    {/if}
  </Doorway>
{:else if step === "servers" && settings}
  <Doorway title="Your servers" text="You can change them at any time in Settings." {onback}>
    <ServerSettings {settings} onchange={async (changed) => void (settings = await commands.checkSettings(changed))} />
    <Proxy />
    <button class="button primary" onclick={onback}>Done</button>
  </Doorway>
{:else if step === "backup"}
  <Doorway
    title="Back up your key"
    text="Whoever has this key is you, and nobody can reset it. Matinee shows it only now: keep it in a password manager or on paper."
    {onback}
  >
    <Backup secretKey={newKey} ondone={() => join({ secretKey: newKey, isNewKey: true })} />
  </Doorway>
{:else if step === "paste"}
  <KeyEntry
    title="Paste your key"
    text="It starts with “nsec” or “ncryptsec”, and it never leaves this computer."
    action="Join"
    onkey={(secretKey, keyPassphrase) => join({ secretKey, keyPassphrase })}
    {onback}
  />
{:else if step === "signer"}
  <Pairing relays={settings?.relays ?? []} {join} {onback} />
{:else if step === "look"}
  <Doorway title="Only read" text="See Nostr as any account sees it. You can sign in to it fully later." {onback}>
    <SecretForm
      plain
      label="An npub, or an address such as name@example.com"
      action="Read"
      onsecret={(readOnly) => join({ readOnly })}
    />
  </Doorway>
{:else if step === "restore"}
  <Doorway
    title="Restore a backup"
    text="It brings back the account, with its drafts, outbox, diary and pictures."
    {onback}
  >
    <SecretForm
      label="The backup’s passphrase"
      action="Choose the file…"
      onsecret={async (given) => session.enter(await commands.restoreBackup(given))}
    />
  </Doorway>
{:else}
  <NewPassphrase noun={chosenWay.secretKey ? "key" : "pairing"} onsecret={lockWith} {onback} />
{/if}

<style>
  .choices {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 14px;
  }

  p {
    text-align: center;
  }
</style>

<script lang="ts">
  import { Copy } from "@lucide/svelte";

  import Avatar from "../../components/Avatar.svelte";
  import { copy } from "../../components/copy";
  import Notice from "../../components/Notice.svelte";
  import Page from "../../components/Page.svelte";
  import ServerSettings from "../../components/ServerSettings.svelte";
  import SizeChoice from "../../components/SizeChoice.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import { commands, type Settings } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { session } from "../welcome/session.svelte";
  import Catalogues from "./Catalogues.svelte";
  import PublishedServers from "./PublishedServers.svelte";
  import Reading from "./Reading.svelte";

  const { account, mode } = useWorkspace();
  const isPractice = mode === "practice";
  const KEY_HOMES = {
    keychain: "Your secret key is in this computer’s keychain.",
    file: "Your secret key is in a file that only your passphrase opens.",
  };
  let settings: Settings | null = $state.raw(null);
  commands.settings().then((saved) => (settings = saved));

  async function save(changed: Settings): Promise<void> {
    settings = await commands.saveSettings(changed);
  }
</script>

<Page title="Settings">
  <div class="sections stack">
    <section class="panel stack" aria-label="Account">
      <div class="row">
        <Avatar pubkey={account.pubkey} />
        <code class="grow one-line">{account.npub}</code>
        <button class="button" onclick={() => copy(account.npub, "Your public key is copied.")}>
          <Copy size={15} /> Copy public key
        </button>
      </div>
      <div class="row">
        <p class="grow muted">
          {isPractice ? "This practice account has its own key, drafts and posts." : KEY_HOMES[account.keyHome]}
        </p>
        <button class="button" onclick={() => session.switchTo(isPractice ? "nostr" : "practice")}>
          {isPractice ? "Switch to Nostr" : "Practise on this computer"}
        </button>
      </div>
    </section>
    {#if settings}
      {@const current = settings}
      <section class="stack">
        <h2>Pictures</h2>
        <div class="size row">
          <SizeChoice
            label="Size of new pictures"
            chosen={current.pictureSize}
            onchange={(pictureSize) => save({ ...current, pictureSize })}
          />
          <p class="muted small">
            Standard fits 2048 pixels and loads quickly. Original keeps every pixel. Both lose their location and hidden
            details.
          </p>
        </div>
      </section>
      {#if isPractice}
        <Notice
          calm
          text="While you practise, Matinee runs its own relay ({current.relays[0]}) and media server ({current
            .mediaServers[0]})."
        />
      {:else}
        <ServerSettings {settings} onchange={save} />
        <PublishedServers {settings} onchange={save} />
      {/if}
      <section class="stack">
        <h2>Reviews</h2>
        <Toggle
          label="Publish a copy for older apps"
          hint="Some apps find a review only by this second copy, called a label."
          checked={current.reviewLabels}
          onchange={(reviewLabels) => save({ ...current, reviewLabels })}
        />
      </section>
      <Reading />
      <Catalogues />
    {/if}
  </div>
</Page>

<style>
  .sections {
    gap: 30px;
  }

  .size {
    gap: 14px;
  }

  code {
    font: var(--small) var(--mono);
  }
</style>

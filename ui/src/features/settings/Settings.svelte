<script lang="ts">
  import Notice from "../../components/Notice.svelte";
  import { formatNumber } from "../../components/numbers";
  import Page from "../../components/Page.svelte";
  import ServerSettings from "../../components/ServerSettings.svelte";
  import SizeChoice from "../../components/SizeChoice.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import { commands, type Settings } from "../../ipc";
  import AccountPanel from "../account/AccountPanel.svelte";
  import AppearancePanel from "../appearance/AppearancePanel.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import SyncSettings from "../sync/SyncSettings.svelte";
  import { session } from "../welcome/session.svelte";
  import Catalogues from "./Catalogues.svelte";
  import Proxy from "./Proxy.svelte";
  import PublishedServers from "./PublishedServers.svelte";
  import Reading from "./Reading.svelte";
  import Sending from "./Sending.svelte";

  const workspace = useWorkspace();
  const isPractice = workspace.mode === "practice";
  let settings: Settings | null = $state.raw(null);
  // A banner or a command may change the servers while this is open, and the next save must not undo that.
  $effect(() => {
    workspace.changes.track(["relays"]);
    commands.settings().then((saved) => (settings = saved));
  });

  async function save(changed: Settings): Promise<void> {
    settings = await commands.saveSettings(changed);
  }
</script>

<Page title="Settings">
  <div class="sections stack">
    <AccountPanel />
    <AppearancePanel />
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
            Standard fits {formatNumber(2048)} pixels and loads quickly. Original keeps every pixel. Both lose their location
            and hidden details.
          </p>
        </div>
        <Toggle
          label="Keep HDR"
          hint="A recent phone’s JPEG stays as bright on HDR screens as it was taken. Its file is a little larger."
          checked={current.keepHdr ?? true}
          onchange={(keepHdr) => save({ ...current, keepHdr })}
        />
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
        <SyncSettings />
        <Proxy />
      {/if}
      <Sending />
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
      <p><button class="link" onclick={() => (session.showsAbout = true)}>About Matinee, and its log</button></p>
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
</style>

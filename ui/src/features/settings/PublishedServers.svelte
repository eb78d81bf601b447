<script lang="ts">
  import Toggle from "../../components/Toggle.svelte";
  import { serverName } from "../../components/words";
  import { commands, type MediaServers, type Settings } from "../../ipc";

  let { settings, onchange }: { settings: Settings; onchange: (settings: Settings) => void } = $props();
  let servers: MediaServers | null = $state.raw(null);
  const names = (addresses: string[]): string => addresses.map(serverName).join(", ");

  $effect(() => {
    void settings;
    commands.mediaServers().then((read) => (servers = read));
  });
</script>

{#if servers?.published.length}
  <section class="panel stack">
    <Toggle
      label="Put my account’s own media servers first"
      hint="Your account lists {names(servers.published)}."
      checked={settings.usePublishedServers}
      onchange={(usePublishedServers) => onchange({ ...settings, usePublishedServers })}
    />
    <p class="muted">Pictures now go to {names(servers.inUse) || "no server"}.</p>
  </section>
{/if}

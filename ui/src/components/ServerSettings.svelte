<script lang="ts">
  import type { Settings } from "../ipc";
  import ServerList from "./ServerList.svelte";

  let { settings, onchange }: { settings: Settings; onchange: (settings: Settings) => Promise<void> } = $props();
</script>

<section class="stack">
  <div>
    <h2>Relays</h2>
    <p class="muted">Your posts and reviews are sent to all of these.</p>
  </div>
  <ServerList
    noun="relay"
    example="wss://relay.example"
    addresses={settings.relays}
    onchange={(relays) => onchange({ ...settings, relays })}
  />
</section>
<section class="stack">
  <div>
    <h2>Media servers</h2>
    <p class="muted">Your pictures go to the first of these that takes them, and are copied to the others.</p>
  </div>
  <ServerList
    ranked
    noun="media server"
    example="https://media.example"
    addresses={settings.mediaServers}
    onchange={(mediaServers) => onchange({ ...settings, mediaServers })}
  />
</section>
<section class="stack">
  <div>
    <h2>Indexers</h2>
    <p class="muted">
      These know which relays you and other people use. They learn whom you look up, and get no posts.
    </p>
  </div>
  <ServerList
    noun="indexer"
    example="wss://indexer.example"
    withNone="Only your relays are asked where accounts are."
    addresses={settings.indexers ?? []}
    onchange={(indexers) => onchange({ ...settings, indexers })}
  />
</section>
<section class="stack">
  <div>
    <h2>Search relays</h2>
    <p class="muted">Most relays cannot search, so the words that you search for also go to these.</p>
  </div>
  <ServerList
    noun="search relay"
    example="wss://search.example"
    withNone="Only your relays and this computer are searched."
    addresses={settings.searchRelays ?? []}
    onchange={(searchRelays) => onchange({ ...settings, searchRelays })}
  />
</section>

<style>
  section {
    gap: 10px;
  }
</style>

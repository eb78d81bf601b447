<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { commands } from "../../ipc";

  const saving = new Attempt();
  let proxy: string | null = $state(null);
  let typed = $state("");
  commands.proxy().then((saved) => (typed = (proxy = saved) ?? ""));

  function save(address: string | null): Promise<void> {
    return saving.run(async () => (typed = (proxy = await commands.setProxy(address)) ?? ""));
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    save(typed);
  }
</script>

<section class="stack">
  <div>
    <h2>Proxy</h2>
    <p class="muted">
      {proxy === null
        ? "A SOCKS5 proxy, such as Tor, hides your address from every server."
        : "Every connection of every account goes through it. While it is down, nothing connects."}
      Links that you open in your browser are not covered.
    </p>
  </div>
  <form class="row" {onsubmit}>
    <input
      class="input"
      aria-label="Proxy address"
      placeholder="127.0.0.1:9050"
      spellcheck="false"
      bind:value={typed}
    />
    {#if proxy !== null && typed === proxy}
      <button type="button" class="button" onclick={() => save(null)}>Stop using it</button>
    {:else}
      <button class="button" disabled={!typed.trim()}>Use proxy</button>
    {/if}
  </form>
  <Notice text={saving.failure?.message} />
</section>

<style>
  section {
    gap: 10px;
  }
</style>

<!-- A refusal that has no item in the outbox to offer "Try now". -->
<script lang="ts">
  import { Smartphone } from "@lucide/svelte";

  import Banner from "../../components/Banner.svelte";
  import { oneAtATime } from "../../components/one-at-a-time";
  import { commands } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  const workspace = useWorkspace();
  let refusal: string | null = $state(null);

  const read = oneAtATime(async () => {
    refusal = workspace.account.hasRemoteSigner ? await commands.signerRefusal() : null;
  }, 500);
  $effect(() => {
    workspace.changes.track(["feed"]);
    read();
  });
</script>

{#if refusal}
  <Banner icon={Smartphone} title={refusal} text="Private mutes and relays’ sign-ins need it.">
    <button class="link" onclick={() => commands.retry(null)}>Try now</button>
  </Banner>
{/if}

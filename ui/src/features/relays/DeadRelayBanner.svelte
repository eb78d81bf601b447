<script lang="ts">
  import { Unplug } from "@lucide/svelte";

  import Banner from "../../components/Banner.svelte";
  import { serverName } from "../../components/words";
  import { commands, type DeadRelay } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  const workspace = useWorkspace();
  let dead: DeadRelay | null = $state.raw(null);

  $effect(() => {
    workspace.changes.track(["relays"]);
    commands.deadDefault().then((found) => (dead = found));
  });
</script>

{#if dead}
  {@const { url, replacement } = dead}
  <Banner icon={Unplug} title="{serverName(url)} has not answered for a week." text="It is a relay that Matinee chose.">
    <button class="link" onclick={() => commands.settleDeadDefault(url, true)}>
      {replacement ? `Use ${serverName(replacement)} instead` : "Drop it"}
    </button>
    <button class="link" onclick={() => commands.settleDeadDefault(url, false)}>Keep it</button>
  </Banner>
{/if}

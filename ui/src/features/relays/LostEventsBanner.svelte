<script lang="ts">
  import { ArchiveRestore } from "@lucide/svelte";

  import Banner from "../../components/Banner.svelte";
  import { oneAtATime } from "../../components/one-at-a-time";
  import { toasts } from "../../components/toasts.svelte";
  import { serverName } from "../../components/words";
  import { commands, type Losses } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { missingInWords } from "./losses";

  const workspace = useWorkspace();
  let losses: Losses | undefined = $state.raw();

  const read = oneAtATime(async () => (losses = (await commands.relayLosses()).find(({ isNews }) => isNews)), 1000);
  $effect(() => {
    workspace.changes.track(["outbox", "relays"]);
    read();
  });

  async function putBack(url: string): Promise<void> {
    await commands.republish(url, false);
    toasts.say("They are being sent. Relays shows how far it has got.");
  }
</script>

{#if losses}
  {@const { relay, missing } = losses}
  <Banner
    icon={ArchiveRestore}
    title="{serverName(relay)} lacks {missingInWords(missing)} of yours."
    text="Matinee has kept a copy."
  >
    <button class="link" onclick={() => putBack(relay)}>Put back</button>
    <button class="link" onclick={() => commands.dismissLosses()}>Leave it</button>
  </Banner>
{/if}

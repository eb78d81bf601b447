<!-- What follows the making of a new key: a profile, a history, and people to follow. It stands in for the shell. -->
<script lang="ts">
  import { untrack } from "svelte";

  import { isTyping } from "../../components/shortcuts";
  import { commands, events, listen, type Account } from "../../ipc";
  import DropOverlay from "../shell/DropOverlay.svelte";
  import { provideWorkspace, Workspace } from "../shell/workspace.svelte";
  import HistoryStep from "./HistoryStep.svelte";
  import PeopleStep from "./PeopleStep.svelte";
  import ProfileStep from "./ProfileStep.svelte";
  import Progress from "./Progress.svelte";
  import { Steps } from "./steps.svelte";

  let { account, onfinish }: { account: Account; onfinish: () => void } = $props();
  const SCREENS = { profile: ProfileStep, history: HistoryStep, people: PeopleStep };
  const workspace = provideWorkspace(untrack(() => new Workspace(account, "nostr")));
  const steps = new Steps(() => onfinish());
  const Screen = $derived(SCREENS[steps.current]);

  void steps.practice.read();
  // Now, so that the last step need not wait for the relays.
  void steps.suggestions.fetch();

  $effect(() => listen(events.changed, (changes) => workspace.applyChanges(changes)));
  $effect(() => listen(events.arrived, ({ arrivals }) => steps.takePictures(arrivals)));
  $effect(() => listen(events.exportArrived, (arrived) => steps.takeExport(arrived)));

  async function onpaste(event: ClipboardEvent): Promise<void> {
    const text = event.clipboardData?.getData("text/plain");
    if (!text) await commands.pastePicture();
    else if (!isTyping(event) && steps.current === "profile") await commands.pasteLinks(text);
  }
</script>

<svelte:window {onpaste} ononline={() => commands.resumeSending()} />

<main>
  <Progress {steps} />
  <Screen {steps} />
</main>
<DropOverlay isForProfile />

<style>
  main {
    display: flex;
    flex-direction: column;
    height: 100%;
    background: radial-gradient(70% 45% at 50% 0, var(--accent-wash), transparent);
  }
</style>

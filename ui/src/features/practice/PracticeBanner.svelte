<script lang="ts">
  import { Laptop } from "@lucide/svelte";

  import Banner from "../../components/Banner.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { commands } from "../../ipc";
  import { later } from "../shell/later.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { session } from "../welcome/session.svelte";

  const workspace = useWorkspace();
  const text = $derived(
    workspace.catalogues.areOn
      ? "Catalogues learn what you look up. Nothing else leaves this computer."
      : "Nothing leaves this computer.",
  );
  let lacksSamples: boolean | null = $state(null);
  let underWay: string | null = $state(null);
  let isAskingToRemove = $state(false);
  const read = async (): Promise<boolean> => (lacksSamples = await commands.lacksSamples());
  void read();

  async function changeSamples(doing: string, changing: Promise<unknown>): Promise<void> {
    underWay = doing;
    const done = changing.finally(read).finally(() => (underWay = null));
    // Home starts over, and the screen in front may have been a sample's.
    await workspace.goWhenDone(done, () => workspace.draft || workspace.show({ screen: "home" }));
  }

  function onclick(): unknown {
    if (underWay) return;
    return lacksSamples ? changeSamples("Painting samples…", commands.addSamples()) : (isAskingToRemove = true);
  }

  async function remove(): Promise<void> {
    // The sample draft may be the one that is open.
    const removing = workspace.closeDraft().then(() => commands.removeSamples());
    await changeSamples("Removing samples…", removing);
    toasts.say("The samples are removed.");
  }
</script>

<Banner icon={Laptop} title="You are practising." {text}>
  {#if lacksSamples !== null}
    <!-- One button that is never disabled, so that it keeps the keyboard throughout. -->
    <button class="link" aria-disabled={underWay !== null} {onclick}>
      {underWay ?? (lacksSamples ? "Add samples" : "Remove samples")}
    </button>
  {/if}
  <button class="link" onclick={() => session.switchTo("nostr")}>Switch to Nostr</button>
</Banner>
{#if isAskingToRemove && later.parts}
  <later.parts.Confirm
    title="Remove the samples?"
    text="The sample accounts go, with all that they posted, and so do the sample draft, post and diary entries. What you made stays."
    action="Remove"
    cancel="Keep them"
    onconfirm={remove}
    onclose={() => (isAskingToRemove = false)}
  />
{/if}

<!-- For someone who has just joined with a key or a signer that they had, and so had no first steps. -->
<script lang="ts">
  import { LibraryBig } from "@lucide/svelte";

  import Banner from "../../components/Banner.svelte";
  import { toasts } from "../../components/toasts.svelte";
  import { PracticeOffer } from "./practice-library.svelte";

  let { onclose }: { onclose: () => void } = $props();
  const offer = new PracticeOffer();
  let isBringing = $state(false);
  void offer.read();

  async function bring(): Promise<void> {
    isBringing = true;
    toasts.say(await offer.bring().finally(() => (isBringing = false)));
    onclose();
  }

  function putOff(): void {
    toasts.say("It waits in the Library’s menu.");
    onclose();
  }
</script>

{#if offer.contents}
  <Banner icon={LibraryBig} title="You added {offer.contents} while practising." text="Here it would stay private.">
    <button class="link" disabled={isBringing} onclick={bring}>Bring it along</button>
    <button class="link" onclick={putOff}>Not now</button>
  </Banner>
{/if}

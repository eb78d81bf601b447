<script lang="ts">
  import { Check } from "@lucide/svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import { formatNumber } from "../../components/numbers";
  import { toasts } from "../../components/toasts.svelte";
  import type { FollowPack } from "../../ipc";

  let { pack, onfollow }: { pack: FollowPack; onfollow: () => Promise<void> } = $props();
  const saving = new Attempt();
  const isFollowed = $derived(pack.unfollowed === 0);
  const action = $derived.by(() => {
    if (isFollowed) return "Following all";
    const amount = formatNumber(pack.unfollowed);
    return pack.unfollowed < pack.size ? `Follow ${amount} more` : `Follow ${pack.size > 1 ? "all " : ""}${amount}`;
  });

  async function follow(): Promise<void> {
    if (isFollowed) return;
    await saving.run(onfollow);
    if (saving.failure) toasts.fail(saving.failure);
  }
</script>

<!-- Never disabled, which would lose the keyboard's place. -->
<button
  class="button"
  class:chosen={isFollowed}
  aria-label="{action} in {pack.title}"
  aria-disabled={isFollowed || saving.busy}
  onclick={follow}
>
  {#if isFollowed}<Check size={15} />{/if}
  {action}
</button>

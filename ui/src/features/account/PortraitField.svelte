<script lang="ts">
  import Avatar from "../../components/Avatar.svelte";
  import Notice from "../../components/Notice.svelte";
  import { withLocalNumbers } from "../../components/numbers";
  import { commands } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import type { OwnProfile } from "./own-profile.svelte";

  let { profile, size }: { profile: OwnProfile; size: number } = $props();
  const workspace = useWorkspace();
  const { avatar, preparing } = $derived(profile);
  let chooser: HTMLElement | undefined = $state();

  function leaveOut(): void {
    profile.avatar = null;
    chooser?.focus();
  }
</script>

<div class="portrait row">
  <Avatar pubkey={workspace.account.pubkey} picture={avatar?.picture ?? workspace.user.picture} {size} />
  <div class="grow">
    <div class="choices row wrap">
      <button type="button" class="link" onclick={() => commands.pickPictures()} bind:this={chooser}>
        Choose a picture
      </button>
      {#if avatar}<button type="button" class="link" onclick={leaveOut}>Leave it out</button>{/if}
    </div>
    <p class="muted small" role="status">
      {preparing.busy
        ? "Preparing…"
        : withLocalNumbers(avatar?.summary ?? "Or drop or paste one here. Its location is removed.")}
    </p>
  </div>
</div>
<Notice text={preparing.failure?.message} />

<style>
  .portrait,
  .choices {
    column-gap: 16px;
  }

  p {
    margin-top: 4px;
  }
</style>

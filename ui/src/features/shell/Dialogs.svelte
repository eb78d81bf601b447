<!-- They live here because the row that opened one may be scrolled out of the page. -->
<script lang="ts">
  import Confirm from "../../components/Confirm.svelte";
  import { commands } from "../../ipc";
  import ProfileEditor from "../account/ProfileEditor.svelte";
  import FollowDialog from "../following/FollowDialog.svelte";
  import LabelDialog from "../labels/LabelDialog.svelte";
  import ReportDialog from "../labels/ReportDialog.svelte";
  import Viewer from "../viewer/Viewer.svelte";
  import GoTo from "./GoTo.svelte";
  import { useWorkspace } from "./workspace.svelte";

  const workspace = useWorkspace();
  const onclose = (): null => (workspace.dialog = null);
</script>

{#each workspace.dialog ? [workspace.dialog] : [] as dialog (dialog)}
  {#if dialog.type === "viewer"}
    <Viewer slides={dialog.slides} first={dialog.first} {onclose} />
  {:else if dialog.type === "label"}
    <LabelDialog thing={dialog.thing} name={dialog.name} {onclose} />
  {:else if dialog.type === "go to"}
    <GoTo {onclose} />
  {:else if dialog.type === "people to follow"}
    <FollowDialog {onclose} />
  {:else if dialog.type === "profile"}
    <ProfileEditor {onclose} />
  {:else if dialog.type === "report"}
    <ReportDialog thing={dialog.thing} {onclose} />
  {:else}
    <Confirm
      title="Delete this {dialog.noun}?"
      text="Matinee asks your relays to remove it. Copies that others have made may remain, and its pictures stay until you delete them in My uploads."
      action="Delete"
      onconfirm={async () => (workspace.justPosted = await commands.deletePost(dialog.card))}
      {onclose}
    />
  {/if}
{/each}

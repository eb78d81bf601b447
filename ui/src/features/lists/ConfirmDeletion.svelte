<script lang="ts">
  import Confirm from "../../components/Confirm.svelte";
  import { commands, type WorkList } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";

  let { list, onclose }: { list: WorkList; onclose: () => void } = $props();
  const workspace = useWorkspace();
  const ifPublished =
    workspace.account.keyHome === "nowhere"
      ? " Its published version stays, since this account only reads."
      : " It is also withdrawn from your relays.";
  const withdrawal = $derived(list.standing === "private" ? "" : ifPublished);

  async function remove({ id }: WorkList): Promise<void> {
    await workspace.goWhenDone(commands.deleteWorkList(id), () => workspace.back());
  }
</script>

<Confirm
  title="Delete this list?"
  text="Its order, description and notes are deleted.{withdrawal} Your diary and watchlist stay as they are."
  action="Delete"
  onconfirm={() => remove(list)}
  {onclose}
/>

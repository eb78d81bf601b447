<script lang="ts">
  import FormDialog from "../../components/FormDialog.svelte";
  import Notice from "../../components/Notice.svelte";
  import { formatNumber } from "../../components/numbers";
  import { count, listed } from "../../components/words";
  import { commands, type ListPreview, type WorkList } from "../../ipc";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { publicParts } from "./words";

  interface Props {
    list: WorkList;
    preview: ListPreview;
    isUpdate: boolean;
    onclose: () => void;
  }
  let { list, preview, isUpdate, onclose }: Props = $props();
  const { works, fitting, unmatched, smallRelays } = $derived(preview);
  const isTooLong = $derived(fitting < works);
  const first = $derived(formatNumber(fitting));
  const readers =
    useWorkspace().mode === "practice" ? "Only the practice relay on this computer gets" : "Anyone can read";
</script>

<FormDialog
  title={isTooLong ? "Too long to publish whole" : isUpdate ? "Publish your changes?" : "Publish this list?"}
  action={isTooLong ? `Publish the first ${first}` : "Publish"}
  onsubmit={() => commands.publishWorkList(list.id, isTooLong ? fitting : null)}
  {onclose}
>
  {#if isTooLong}
    <p>
      There is room for the first {first} of its {count(works, "work")}. The published list says that it is only a part,
      and yours stays whole. To publish every work, split it into shorter lists.
    </p>
  {/if}
  <p>
    {readers}
    {publicParts(preview, list.description !== "")}{list.isFavourites ? ", and your page shows them" : ""}.
  </p>
  <p class="muted">Its tags and what you have seen stay private, and so do later edits until you publish them.</p>
  {#if unmatched > 0}
    <Notice
      calm
      text="{count(unmatched, 'work is', 'works are')} not matched to a catalogue, so only Matinee shows {unmatched ===
      1
        ? 'it'
        : 'them'}."
    />
  {/if}
  {#if smallRelays.length > 0}
    <Notice calm text="It is too large for {listed(smallRelays)}, and goes to your other relays." />
  {/if}
</FormDialog>

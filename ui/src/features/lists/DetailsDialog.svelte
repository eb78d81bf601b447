<!-- Makes a list, or edits what one says of itself. -->
<script lang="ts">
  import { untrack } from "svelte";

  import FormDialog from "../../components/FormDialog.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import { commands, type ListDetails, type WorkList } from "../../ipc";
  import { withTags } from "../entries/entries";
  import TagField from "../entries/TagField.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { detailsTyping } from "./typing";
  import { tellOfKeptWords } from "./words";

  let props: { list: WorkList | null; oncreated?: (id: string) => unknown; onclose: () => void } = $props();
  const list = untrack(() => props.list);
  const { name = "", description = "", isRanked = false, tags = [] } = list ?? {};
  const typing = detailsTyping(list?.id ?? useWorkspace().account.pubkey);
  const left = typing.read();
  const before: ListDetails = left?.before ?? { name, description, isRanked, tags };
  let form = $state({ ...(left?.after ?? before) });
  let typedTag = $state("");
  const after: ListDetails = $derived({ ...form, tags: withTags(form.tags, typedTag) });
  const wordsOf = (details: ListDetails): string => JSON.stringify([details.name, details.description, details.tags]);
  const hasUnsavedWords = $derived(wordsOf(after) !== wordsOf(before));

  $effect(() => typing.keep(hasUnsavedWords ? { before, after } : null));

  async function save(): Promise<void> {
    if (list) return tellOfKeptWords(await commands.editList(list.id, before, after));
    const id = await commands.createList(after);
    // The list is made, so a failure from here on must not leave the dialog open to make it again.
    void props.oncreated?.(id);
  }

  function close(): void {
    typing.keep(null);
    props.onclose();
  }
</script>

<FormDialog
  title={list ? "Edit this list" : "New list"}
  action={list ? "Save" : "Create"}
  isRoomy
  {hasUnsavedWords}
  onsubmit={save}
  onclose={close}
>
  <label class="field"><span>Name</span><input class="input" dir="auto" bind:value={form.name} /></label>
  <label class="field">
    <span>Description</span>
    <textarea class="input" spellcheck="true" aria-label="Description" rows="4" dir="auto" bind:value={form.description}
    ></textarea>
  </label>
  <TagField medium="film" bind:tags={form.tags} bind:typed={typedTag} />
  <Toggle
    label="Ranked"
    hint="Each title has its number."
    checked={form.isRanked}
    onchange={(isOn) => (form.isRanked = isOn)}
  />
  <p class="muted small">
    {list && list.standing !== "private"
      ? "Your published list stays as it is until you publish the changes."
      : "A list is private until you publish it."}
  </p>
</FormDialog>

<style>
  textarea {
    font: 15.5px / 1.5 var(--serif);
  }
</style>

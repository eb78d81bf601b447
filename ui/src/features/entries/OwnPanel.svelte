<!-- What the user can do with a work in one click. None of it is published. -->
<script lang="ts">
  import { CircleSlash, Clock, Heart, Hourglass, Plus, StickyNote, Trash2, X } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  import Confirm from "../../components/Confirm.svelte";
  import Menu, { type MenuItem } from "../../components/Menu.svelte";
  import StarPicker from "../../components/StarPicker.svelte";
  import { commands } from "../../ipc";
  import { MEDIA } from "../works/media";
  import EntryDialog from "./EntryDialog.svelte";
  import Mark from "./Mark.svelte";
  import NoteDialog from "./NoteDialog.svelte";
  import type { OwnWork } from "./own-work.svelte";

  /** `children` stand beside the button that logs an entry. */
  let { own, children }: { own: OwnWork; children: Snippet } = $props();
  const { noun, statusNames, doneIcon, wantedName } = $derived(MEDIA[own.work.medium]);
  const { halfStars, isLiked, isWanted, status } = $derived(own.marks);
  const takesSittings = $derived(own.work.medium !== "film");
  let dialog: "entry" | "note" | "forget" | null = $state(null);
  const onclose = (): null => (dialog = null);

  function menuItems(): MenuItem[] {
    const noteName = own.saved?.note ? "Edit your private note…" : "Add a private note…";
    const note = { name: noteName, icon: StickyNote, choose: () => (dialog = "note") };
    const forget = { name: `Forget this ${noun}…`, icon: Trash2, choose: () => (dialog = "forget") };
    const drop = { name: statusNames.dropped, icon: CircleSlash, choose: () => own.setStatus("dropped") };
    return [...(takesSittings && status !== "dropped" ? [drop] : []), note, ...(own.saved ? [forget] : [])];
  }
</script>

<section class="panel" class:wide={takesSittings} aria-label="You and this {noun}">
  <div class="marks row wrap">
    <Mark
      name={statusNames.done}
      icon={doneIcon}
      colour="var(--good)"
      isOn={status === "done"}
      onchange={(isOn) => own.setStatus(isOn ? "done" : null)}
    />
    {#if takesSittings}
      <Mark
        name={statusNames[status === "dropped" ? status : "in_progress"]}
        icon={status === "dropped" ? CircleSlash : Hourglass}
        colour={status === "dropped" ? "var(--text)" : "var(--good)"}
        isOn={status === "in_progress" || status === "dropped"}
        onchange={(isOn) => own.setStatus(isOn || status === "dropped" ? "in_progress" : null)}
      />
    {/if}
    <Mark
      name="Like"
      icon={Heart}
      colour="var(--heart)"
      isSolid
      isOn={isLiked}
      onchange={(isOn) => own.setLiked(isOn)}
    />
    <Mark
      name={wantedName}
      icon={Clock}
      colour="var(--star)"
      isOn={isWanted}
      onchange={(isOn) => own.setWanted(isOn)}
    />
    <div class="rating">
      <StarPicker label="Your rating" size={26} bind:halfStars={() => halfStars, (chosen) => own.rate(chosen)} />
      {#if halfStars > 0}
        <button class="row muted small" onclick={() => own.rate(0)}><X size={12} /> Remove rating</button>
      {:else}
        <span class="muted small">Rate privately</span>
      {/if}
    </div>
  </div>
  <div class="actions row">
    <div class="buttons row wrap grow">
      <button class="button" onclick={() => (dialog = "entry")}><Plus size={15} /> Log an entry</button>
      {@render children()}
    </div>
    <Menu label="More about this {noun}" items={menuItems} />
  </div>
</section>
{#if dialog === "entry"}
  <EntryDialog {own} entry={null} {onclose} />
{:else if dialog === "note"}
  <NoteDialog {own} {onclose} />
{:else if dialog === "forget"}
  <Confirm
    title="Forget this {noun}?"
    text="Your private entries, rating, like and note are removed from your library.{own.saved?.isPublished
      ? ' Your published review stays.'
      : ''}"
    action="Forget"
    onconfirm={() => commands.forgetWork(own.work)}
    {onclose}
  />
{/if}

<style>
  .panel {
    max-width: 510px;
    padding: 0;
  }

  .wide {
    max-width: 550px;
  }

  .marks {
    gap: 0;
    padding: 6px;
  }

  .rating {
    display: grid;
    flex: 2.2 0 auto;
    justify-items: center;
    gap: 2px;
    padding: 2px 6px;
    border-left: 1px solid var(--line);
  }

  .rating button {
    gap: 3px;
  }

  .rating button:hover {
    color: var(--text);
  }

  .actions {
    gap: 6px;
    padding: 10px 6px 10px 10px;
    border-top: 1px solid var(--line);
  }

  .buttons {
    gap: 6px;
  }
</style>

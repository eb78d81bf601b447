<!-- What the user has done with a work, and can do. -->
<script lang="ts">
  import { Check, Clock, Eye, Repeat2, Star, X } from "@lucide/svelte";

  import Confirm from "../../components/Confirm.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import Stars from "../../components/Stars.svelte";
  import Toggle from "../../components/Toggle.svelte";
  import { dayInWords } from "../../components/words";
  import { commands, type DiaryWork, type Entry, type Work } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { MEDIA } from "./media";

  let { work, published }: { work: Work; published: Entry | null } = $props();
  const today = (): string => new Date().toLocaleDateString("sv");
  const workspace = useWorkspace();
  let own = $state.raw<DiaryWork | null>(null);
  let logging: { day: string; isRewatch: boolean } | null = $state(null);
  let isForgetting = $state(false);
  const isPrivate = $derived(own?.standing === "private" || own?.standing === "queued");

  const read = onChange(["library"], async () => (own = await commands.inDiary(work)), 300);
  // The catalogue may add an id under which the diary has the work, and that is no change to the library.
  const workAsJson = $derived(JSON.stringify(work));
  $effect(() => {
    void workAsJson;
    read();
  });

  async function review(): Promise<void> {
    workspace.open(
      await (published && !isPrivate ? commands.editReview(published.card.id) : commands.reviewWork(work)),
    );
  }
</script>

<div class="actions row">
  <button class="button primary" onclick={review}>
    <Star size={15} />
    {published ? "Edit your review" : "Review it"}
  </button>
  <button class="button" onclick={() => (logging = { day: today(), isRewatch: (own?.viewings.length ?? 0) > 0 })}>
    <Eye size={15} /> Log a viewing
  </button>
  <button class="button" aria-pressed={own?.isWanted ?? false} onclick={() => commands.setWanted(work, !own?.isWanted)}>
    {#if own?.isWanted}<Check size={15} /> On your watchlist{:else}<Clock size={15} /> Add to watchlist{/if}
  </button>
</div>
{#if own && own.viewings.length > 0}
  <ul class="actions row small" aria-label="Your viewings">
    {#each own.viewings as [day, isRewatch] (day)}
      <li class="chip">
        {#if isRewatch}<Repeat2 size={13} /> Seen again{:else}Seen{/if}
        {dayInWords(day)}
        <button
          class="row"
          aria-label="Forget the viewing of {dayInWords(day)}"
          onclick={() => commands.forgetViewing(work, day)}
        >
          <X size={13} />
        </button>
      </li>
    {/each}
  </ul>
{/if}
{#if own && isPrivate}
  {@const { id, halfStars, text, standing } = own}
  <div class="private panel stack">
    <div class="row">
      {#if halfStars > 0}<Stars {halfStars} size={15} />{/if}
      <span class="grow muted small">
        {standing === "queued" ? "Waiting its turn to be published" : "Private to this computer"}
      </span>
      {#if standing === "private"}<button class="link small" onclick={() => commands.publishDiary([id])}>
          Publish it
        </button>{/if}
      <button class="link small" onclick={() => (isForgetting = true)}>Forget it</button>
    </div>
    {#if text}<p dir="auto">{text}</p>{/if}
  </div>
{/if}
{#if logging}
  {@const viewing = logging}
  <FormDialog
    title="Log a viewing"
    action="Log it"
    onsubmit={() => commands.logViewing(work, viewing.day, viewing.isRewatch)}
    onclose={() => (logging = null)}
  >
    <label class="field">
      <span>Watched on</span><input class="input" type="date" max={today()} bind:value={logging.day} />
    </label>
    <Toggle label="I had seen it before" checked={viewing.isRewatch} onchange={(on) => (viewing.isRewatch = on)} />
    <p class="muted small">This stays on this computer.</p>
  </FormDialog>
{/if}
{#if isForgetting}
  <Confirm
    title="Forget this {MEDIA[work.medium].noun}?"
    text="Your private rating, review and viewings of it are removed from this computer."
    action="Forget"
    onconfirm={() => commands.forgetWork(work)}
    onclose={() => (isForgetting = false)}
  />
{/if}

<style>
  .actions {
    flex-wrap: wrap;
  }

  .private {
    gap: 6px;
    padding: 10px 14px;
  }

  p[dir] {
    max-height: 14em;
    overflow-y: auto;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>

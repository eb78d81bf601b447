<script lang="ts">
  import { untrack } from "svelte";

  import { takeFocus } from "../../components/focus";
  import Poster from "../../components/Poster.svelte";
  import StarPicker from "../../components/StarPicker.svelte";
  import { serverName } from "../../components/words";
  import type { WritingKind } from "../../ipc";
  import RelayBadge from "../relays/RelayBadge.svelte";
  import { MEDIA } from "../works/media";
  import WorkFinder from "../works/WorkFinder.svelte";
  import type { OpenDraft } from "./draft.svelte";
  import { formOf, lacksIsbn } from "./work-form";

  // Any kind but a relay's is looked up in `MEDIA`, so one that is no medium fails the type check.
  let { draft, kind }: { draft: OpenDraft; kind: Exclude<WritingKind, "post"> } = $props();
  // The focus must stay on the kinds while the arrow keys move between them.
  const focusFirst = (field: HTMLElement): void => {
    if (document.activeElement?.role !== "radio" && untrack(() => !draft.isEdit)) takeFocus(field);
  };
</script>

<div class="subject">
  {#if kind === "relay"}
    <RelayBadge name={serverName(draft.writing.relay.trim())} />
  {:else}
    <Poster icon={MEDIA[kind].icon} name={draft.writing[kind].title.trim()} year={draft.writing[kind].year} />
  {/if}
  <div class="fields stack grow">
    {#if kind === "relay"}
      <label class="field">
        <span>Relay address</span>
        <input
          class="input"
          spellcheck="false"
          placeholder="wss://relay.example"
          bind:value={draft.writing.relay}
          {@attach focusFirst}
        />
      </label>
    {:else}
      {@const form = draft.writing[kind]}
      {@const { linkLabel, noun } = MEDIA[kind]}
      <div class="row">
        <div class="field grow">
          <span>Title</span>
          {#key kind}<WorkFinder
              medium={kind}
              label="Title"
              placeholder={kind === "book" ? "Type a title, an author or an ISBN" : "Type a title, or paste a link"}
              bind:value={form.title}
              attach={focusFirst}
              onpick={(view) => Object.assign(form, formOf(view))}
            />{/key}
        </div>
        <label class="year field">
          <span>Year</span><input class="input" inputmode="numeric" bind:value={form.year} />
        </label>
      </div>
      <label class="field">
        <span>{linkLabel}</span>
        <input
          class="input"
          spellcheck="false"
          placeholder="Optional. It helps other apps match the {noun}."
          bind:value={form.links}
        />
      </label>
      {#if kind === "book" && lacksIsbn(form)}
        <p class="muted small" role="status">Without an ISBN, Bookstr and Ditto will not show this review.</p>
      {/if}
    {/if}
    <StarPicker bind:halfStars={draft.writing.halfStars} />
  </div>
</div>

<style>
  .subject {
    display: flex;
    align-items: center;
    gap: 18px;
  }

  .fields {
    gap: 10px;
  }

  .year {
    width: 76px;
  }
</style>

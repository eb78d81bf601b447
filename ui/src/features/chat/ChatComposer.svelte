<!-- It writes an ordinary draft, so a half-typed message is kept, and its pictures are cleaned like any other. -->
<script lang="ts">
  import { ImagePlus, SendHorizontal, X } from "@lucide/svelte";
  import { untrack } from "svelte";

  import { Attempt } from "../../components/attempt.svelte";
  import { takeFocus } from "../../components/focus";
  import { useLayer } from "../../components/layer";
  import Notice from "../../components/Notice.svelte";
  import { commands, type Room } from "../../ipc";
  import type { OpenDraft } from "../compose/draft.svelte";
  import PictureList from "../compose/PictureList.svelte";
  import Quote from "../post/Quote.svelte";
  import { useWorkspace } from "../shell/workspace.svelte";
  import WritingField from "../writing/WritingField.svelte";

  let { room, replyTo, onsent }: { room: Room; replyTo?: string; onsent: () => void } = $props();
  const [workspace, layer] = [useWorkspace(), useLayer()];
  const sending = new Attempt();
  let draft: OpenDraft | null = $state.raw(null);
  let field: WritingField | undefined = $state();
  const parent = $derived.by(() => draft?.answering?.post);

  const begin = async (): Promise<OpenDraft> => workspace.draftOf(await commands.beginDraft({ type: "chat", room }));
  untrack(() =>
    sending.run(async () => {
      draft = await begin();
      if (replyTo) await setParent(replyTo);
    }),
  );

  $effect(() => {
    if (!layer.isActive) return;
    const own = (workspace.chatDraft = draft);
    return () => workspace.chatDraft === own && (workspace.chatDraft = null);
  });

  $effect(() => {
    void draft?.content;
    untrack(() => draft?.save());
  });

  export async function setParent(message: string | null): Promise<void> {
    field?.focus();
    if (draft) draft.answering = (await commands.setChatParent(draft.id, message)).answering;
  }

  function send(sent: OpenDraft): void {
    if (sent.isPreparing || (!sent.writing.text.trim() && sent.pictures.length === 0)) return;
    sending.run(async () => {
      const { text } = sent.writing;
      await sent.post({ text });
      const next = await begin();
      // What was typed meanwhile begins the next message.
      next.writing.text = sent.writing.text.startsWith(text) ? sent.writing.text.slice(text.length) : "";
      draft = next;
      onsent();
    });
  }

  /** The field keeps back the keys of its suggestions and of an input method. */
  function onkeydown(event: KeyboardEvent): void {
    if (!draft) return;
    if (event.key === "Enter" && !event.shiftKey) send(draft);
    else if (event.key === "Escape" && parent) setParent(null);
    else return;
    event.preventDefault();
  }
</script>

<footer class="stack">
  <Notice text={sending.failure?.message} />
  {#if draft}
    {@const current = draft}
    <div class="attached stack">
      {#if parent}
        <div class="parent row">
          <div class="grow"><Quote link={parent.link} entry={parent} /></div>
          <button class="button icon" aria-label="Stop replying" onclick={() => setParent(null)}>
            <X size={15} />
          </button>
        </div>
      {/if}
      {#each current.refusals as refusal, index (index)}<Notice
          text={refusal}
          ondismiss={() => current.refusals.splice(index, 1)}
        />{/each}
      {#if current.pictures.length + current.arriving.length > 0}<PictureList draft={current} />{/if}
    </div>
    <div class="line row">
      <button
        class="button icon"
        aria-label="Add pictures"
        title="Add pictures"
        onclick={() => commands.pickPictures()}
      >
        <ImagePlus size={18} />
      </button>
      <div class="message grow">
        <WritingField
          aria-label="Message"
          data-post-text
          placeholder={parent ? "Your reply" : "Say something"}
          bind:value={current.writing.text}
          bind:this={field}
          {onkeydown}
          {@attach takeFocus}
        />
      </div>
      <button
        class="button primary"
        aria-label="Send"
        title="Send (Enter)"
        disabled={current.isPreparing}
        onclick={() => send(current)}
      >
        <SendHorizontal size={16} />
      </button>
    </div>
  {/if}
</footer>

<style>
  footer {
    gap: 0;
    min-height: 61px;
    padding: 12px 16px 14px;
    border-top: 1px solid var(--line);
  }

  .attached {
    gap: 8px;
    max-height: 38vh;
    overflow-y: auto;
  }

  .attached > :global(:last-child) {
    margin-bottom: 10px;
  }

  .message {
    --least: 34px;
    --most: 140px;
    --font: 14px / 1.5 var(--sans);
    --padding: 6px 10px;
    --corner: var(--radius);
  }

  .parent {
    align-items: start;
  }
</style>

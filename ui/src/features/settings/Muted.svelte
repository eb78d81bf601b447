<script lang="ts">
  import { Attempt } from "../../components/attempt.svelte";
  import Notice from "../../components/Notice.svelte";
  import { nameOf } from "../../components/words";
  import { commands, type Entry, type Mute, type Mutes, type Person } from "../../ipc";
  import { onChange } from "../feed/live.svelte";
  import Byline from "../post/Byline.svelte";

  const saving = new Attempt();
  let people: Person[] = $state.raw([]);
  let mutes: Mutes = $state.raw({ words: [], hashtags: [], threads: [] });
  let typed = $state("");
  const rows: { mute: Mute; sort: string; name: string }[] = $derived([
    ...mutes.words.map((value) => ({ mute: { type: "word", value } as const, sort: "Word", name: value })),
    ...mutes.hashtags.map((value) => ({
      mute: { type: "hashtag", value } as const,
      sort: "Hashtag",
      name: `#${value}`,
    })),
    ...mutes.threads.map(([value, first]) => ({
      mute: { type: "thread", value } as const,
      sort: "Conversation",
      name: describe(first),
    })),
  ]);

  onChange(
    ["follows"],
    async () => ([people, mutes] = await Promise.all([commands.mutedPeople(), commands.mutes()])),
    0,
  );

  /** Without the words of a post that is under a warning. */
  function describe(first: Entry | null): string {
    if (!first) return "One whose first post has not been found";
    const { card, author, veil } = first;
    const spans = veil ? [] : card.blocks.flatMap((block) => (block.type === "text" ? block.spans : []));
    return [nameOf(author), card.review?.subject.name ?? spans.map(({ text }) => text).join("")]
      .filter(Boolean)
      .join(": ");
  }

  async function muteTyped(value: string): Promise<unknown> {
    if (/^[#＃]/.test(value)) return commands.setMute({ type: "hashtag", value }, true);
    // Only a code is looked up: a word that looks like an address must not be sent to its domain.
    const found = /\bn(pub|profile|ote|event|addr)1\w{20}/i.test(value) ? await commands.locate(value) : null;
    if (found?.type === "person") return commands.setMuted(found.pubkey, true);
    return commands.setMute(found ? { type: "thread", value: found.link } : { type: "word", value }, true);
  }

  function add(event: SubmitEvent): void {
    event.preventDefault();
    saving.run(async () => {
      await muteTyped(typed.trim());
      typed = "";
    });
  }
</script>

<section class="stack">
  <h2>Muted</h2>
  <p class="muted">
    Posts with these words or hashtags, in these conversations or by these people are left out everywhere. Others can
    see which people you mute here. The rest is encrypted.
  </p>
  {#if rows.length + people.length > 0}
    <ul aria-label="Muted">
      {#each rows as { mute, sort, name } (`${mute.type} ${mute.value}`)}
        <li class="row">
          <span class="grow one-line"><bdi>{name}</bdi></span>
          <span class="muted small">{sort}</span>
          <button
            class="button quiet"
            aria-label="Unmute {name}"
            onclick={() => saving.run(() => commands.setMute(mute, false))}
          >
            Unmute
          </button>
        </li>
      {/each}
      {#each people as person (person.pubkey)}
        <li class="row">
          <span class="grow"><Byline {person} /></span>
          <button class="button quiet" onclick={() => saving.run(() => commands.setMuted(person.pubkey, false))}>
            Unmute
          </button>
        </li>
      {/each}
    </ul>
  {/if}
  <form class="row" onsubmit={add}>
    <input
      class="input"
      aria-label="What to mute"
      placeholder="A word or phrase, a #hashtag, or a post’s link"
      spellcheck="false"
      bind:value={typed}
    />
    <button class="button" disabled={!typed.trim()}>Mute</button>
  </form>
  <Notice text={saving.failure?.message} />
</section>

<style>
  li {
    min-height: 44px;
    border-bottom: 1px solid var(--line);
  }
</style>

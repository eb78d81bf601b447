<script lang="ts">
  import type { Snippet } from "svelte";

  import Stars from "../../components/Stars.svelte";
  import Time from "../../components/Time.svelte";
  import WebLink from "../../components/WebLink.svelte";
  import { nameOf } from "../../components/words";
  import type { Card, Entry, Person, SubjectView } from "../../ipc";
  import LabelChips from "../labels/LabelChips.svelte";
  import Labelling from "../labels/Labelling.svelte";
  import ListCard from "../lists/ListCard.svelte";
  import { listFacts } from "../public-lists/words";
  import SubjectPoster from "../reviews/SubjectPoster.svelte";
  import { subjectNoun, subjectRoute } from "../reviews/subjects";
  import { conversationRoute } from "../shell/routes";
  import { useWorkspace } from "../shell/workspace.svelte";
  import { catalogueName } from "../works/names";
  import Byline from "./Byline.svelte";
  import CardBody from "./CardBody.svelte";
  import Cover from "./Cover.svelte";
  import ElsewhereCard from "./ElsewhereCard.svelte";

  interface Props {
    card: Card;
    author: Person;
    /** A preview has none. */
    entry?: Entry;
    compact?: boolean;
    whole?: boolean;
    /** On the page of its subject, which then need not be named again. */
    onSubjectPage?: boolean;
    actions?: Snippet;
  }
  let { card, author, entry, compact = false, whole = false, onSubjectPage = false, actions }: Props = $props();
  const workspace = useWorkspace();
  const isRevealed = $derived(workspace.revealed.has(card.id));
  const veil = $derived(entry ? entry.veil : card.warning === null ? null : { reason: card.warning, label: null });
  // An author's warning leaves a review's subject and stars in sight. Someone else's label may be about those too.
  const isCovered = $derived(
    veil !== null &&
      !isRevealed &&
      (card.blocks.length > 0 || veil.label !== null || card.title !== null || card.list !== null),
  );
  const reveal = (): unknown => workspace.revealed.add(card.id);
  const open = ({ target }: SubjectView): unknown => workspace.visit(subjectRoute(target));

  /** What the author did, as the byline says it. */
  function bylineWords(): string | null {
    if (card.review) return onSubjectPage ? null : `reviewed a ${subjectNoun(card.review.subject.target)}`;
    if (card.list) return "made a list";
    if (entry?.onList) return onSubjectPage ? null : "commented on";
    if (entry?.labelling) return entry.labelling.labels[0]?.isReport ? "reported" : "labelled";
    if (entry?.answering) return `replied to ${entry.answering.isUser ? "you" : nameOf(entry.answering)}`;
    return entry?.isReply ? "replied" : null;
  }

  /** Bookstr's reviews give only an ISBN, and the title comes with the poster. */
  function subjectName({ target, name }: SubjectView): string {
    return (target.type === "work" && !target.value.title && workspace.posters.titleOf(target.value)) || name;
  }
</script>

{#snippet body()}
  {#if card.title}<h2 dir="auto">{card.title}</h2>{/if}
  <CardBody
    blocks={card.blocks}
    brief={entry && !whole}
    onload={entry && !entry.loadsMedia && !isRevealed ? reveal : undefined}
  />
{/snippet}

{#snippet content()}
  {#if isCovered && veil}
    <Cover {veil} blocks={card.blocks} onreveal={reveal} />
  {:else}
    {#if entry?.labelling}<Labelling labelling={entry.labelling} />{/if}
    {#if card.list}
      {@const { title, firstWorks, address } = card.list}
      <div class="list">
        <ListCard
          name={title}
          description=""
          covers={firstWorks}
          facts={listFacts(card.list)}
          isPublic
          onopen={() => workspace.visit({ screen: "public-list", address })}
        />
      </div>
    {/if}
    {#if card.elsewhere}
      <ElsewhereCard elsewhere={card.elsewhere}>{@render body()}</ElsewhereCard>
    {:else}
      {@render body()}
    {/if}
    {#if entry && !compact && entry.labels.length > 0}<LabelChips labels={entry.labels} />{/if}
  {/if}
{/snippet}

<article class="stack" class:compact>
  <header class="row">
    <Byline person={author} size={compact ? 20 : 28} />
    {#if bylineWords()}<span class="muted one-line">{bylineWords()}</span>{/if}
    {#if entry?.onList && !onSubjectPage}
      {@const { address, title } = entry.onList}
      <button
        class="link one-line"
        onclick={() => workspace.visit({ screen: "public-list", address, tab: "comments" })}
      >
        <bdi>{title ?? "a list"}</bdi>
      </button>
    {/if}
    {#if entry && !whole}
      <button class="time" onclick={() => workspace.visit(conversationRoute(entry))}>
        <Time seconds={card.createdAt} /><span class="screen-reader-only">Open the conversation</span>
      </button>
    {:else}
      <Time seconds={card.createdAt} />
    {/if}
    <span class="grow"></span>
    {@render actions?.()}
  </header>
  {#if card.review && !(isCovered && veil?.label)}
    {@const { subject, halfStars, aspects } = card.review}
    <div class="review">
      {#if !compact && !onSubjectPage}
        <button class="poster" tabindex="-1" aria-hidden="true" onclick={() => open(subject)}>
          <SubjectPoster {subject} />
        </button>
      {/if}
      <div class="verdict stack grow">
        {#if !onSubjectPage}<h2>
            <button onclick={() => open(subject)}><bdi>{subjectName(subject)}</bdi></button>
            <span class="year muted">{subject.year}</span>
          </h2>{/if}
        <div class="facts row small">
          {#if halfStars > 0}<Stars {halfStars} size={compact ? 14 : 18} />{/if}
          {#each onSubjectPage ? [] : subject.links as url (url)}<WebLink {url} text={catalogueName(url)} />{/each}
          {#if entry && subject.room && !compact && !onSubjectPage}
            {@const room = subject.room}
            <button class="link" onclick={() => workspace.visit({ screen: "chat", room })}>Join the chat</button>
          {/if}
          {#each aspects as aspect, index (index)}
            <span class="row muted">{aspect.name} <Stars halfStars={aspect.halfStars} size={12} /></span>
          {/each}
        </div>
        {@render content()}
      </div>
    </div>
  {:else}
    {@render content()}
  {/if}
</article>

<style>
  article {
    gap: 10px;
  }

  .compact {
    gap: 4px;
  }

  header {
    min-height: 30px;
    white-space: nowrap;
  }

  .time {
    position: relative;
  }

  .time:hover {
    text-decoration: underline;
  }

  .review {
    display: flex;
    gap: 18px;
  }

  /* A post has its own spacing and rule. */
  .list > :global(button.row) {
    padding: 0;
    border: 0;
  }

  .poster {
    flex: none;
    align-self: start;
  }

  h2 button:hover {
    color: var(--accent-text);
  }

  .verdict {
    gap: 8px;
  }

  h2 {
    font-size: 21px;
    overflow-wrap: anywhere;
  }

  .compact h2 {
    font-size: 17px;
  }

  .year {
    font: 14px var(--sans);
  }

  .facts {
    flex-wrap: wrap;
    gap: 4px 12px;
  }
</style>

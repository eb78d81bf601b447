import { BellOff, Bookmark, Flag, Link, Share2, Tag, Tags, Trash2, UserMinus, UserPlus, VolumeX } from "@lucide/svelte";

import { copy } from "../../components/copy";
import type { MenuItem } from "../../components/Menu.svelte";
import { toasts } from "../../components/toasts.svelte";
import { starSigns } from "../../components/words";
import { commands, type Entry, type Person, type Thing } from "../../ipc";
import { labelTarget } from "../reviews/subjects";
import type { Workspace } from "../shell/workspace.svelte";

const LINKS_OFFERED = 2;

export function nounFor({ card, labelling, room }: Entry): string {
  if (labelling) return labelling.labels[0]?.isReport ? "report" : "label";
  if (card.list) return "list";
  return card.review ? "review" : room ? "message" : "post";
}

export async function mute({ pubkey, name }: Person): Promise<void> {
  await commands.setMuted(pubkey, true);
  toasts.say(`${name} is muted. Settings can undo it.`);
}

async function muteThread({ card }: Entry): Promise<void> {
  await commands.setMute({ type: "thread", value: card.id }, true);
  toasts.say("The conversation is muted. Settings can undo it.");
}

function bookmarking({ card, bookmark }: Entry): MenuItem {
  const other = bookmark === "public" ? "private" : "public";
  const name = bookmark ? `Make the bookmark ${other}` : "Bookmark publicly";
  return { name, icon: Bookmark, choose: () => commands.setBookmark(card.id, other) };
}

/** Most apps show no reviews, so the note says it all in words as well. */
async function shareAsNote({ card, author }: Entry, workspace: Workspace): Promise<void> {
  const { writing } = await workspace.beginResponse({ type: "quote", post: card.id });
  if (!card.review || writing.text) return;
  const { subject, halfStars } = card.review;
  const spans = card.blocks.map((block) => (block.type === "text" ? block.spans : []));
  const words = spans
    .map((line) => line.map((span) => (span.type === "link" ? span.url : span.text)).join(""))
    .join("\n")
    .trim();
  const heading = [subject.name, subject.year && `(${subject.year})`, starSigns(halfStars)].filter(Boolean).join(" ");
  writing.text = [heading, words && (author.isUser ? words : `“${words}” — ${author.name}`), subject.links[0]]
    .filter(Boolean)
    .join("\n\n");
  writing.warning = card.warning;
}

export function postMenu(entry: Entry, workspace: Workspace): MenuItem[] {
  const { card, author } = entry;
  const noun = nounFor(entry);
  const thing: Thing = { type: "post", name: card.id };
  const labelsOn = (thing: Thing, name: string): MenuItem => ({
    name: `Labels on ${name}`,
    icon: Tags,
    choose: () => workspace.visit({ screen: "labels", about: { thing, name } }),
  });
  const isOpen = entry.veil === null || workspace.revealed.has(card.id);
  const spans = isOpen ? card.blocks.flatMap((block) => (block.type === "text" ? block.spans : [])) : [];
  const links = spans.flatMap((span) =>
    span.type === "link" ? [labelsOn({ type: "url", name: span.url }, span.text)] : [],
  );
  const subject = card.review?.subject;
  const labelled = subject && labelTarget(subject.target);
  const common = [
    ...(subject ? [{ name: "Share as a note", icon: Share2, choose: () => shareAsNote(entry, workspace) }] : []),
    { name: "Copy link", icon: Link, choose: () => copy(entry.link, "The link is copied. It opens in any Nostr app.") },
    // A chat message has no conversation but its room, and no button to take a bookmark back.
    ...(entry.room || entry.labelling
      ? []
      : [bookmarking(entry), { name: "Mute this conversation", icon: BellOff, choose: () => muteThread(entry) }]),
    {
      name: `Label this ${noun}…`,
      icon: Tag,
      choose: () => (workspace.dialog = { type: "label", thing, name: `this ${noun}` }),
    },
    labelsOn(thing, `this ${noun}`),
    ...(labelled ? [labelsOn(labelled, subject.name)] : []),
    ...links.slice(0, LINKS_OFFERED),
  ];
  // A list is withdrawn from its own page in the library.
  if (author.isUser && card.list) return common;
  if (author.isUser) {
    return [
      ...common,
      {
        name: `Delete this ${noun}…`,
        icon: Trash2,
        choose: () => (workspace.dialog = { type: "delete", card: card.id, noun }),
      },
    ];
  }
  return [
    ...common,
    {
      name: `${author.isFollowed ? "Unfollow" : "Follow"} ${author.name}`,
      icon: author.isFollowed ? UserMinus : UserPlus,
      choose: () => commands.setFollowed(author.pubkey, !author.isFollowed),
    },
    { name: `Mute ${author.name}`, icon: VolumeX, choose: () => mute(author) },
    { name: "Report…", icon: Flag, choose: () => (workspace.dialog = { type: "report", thing }) },
  ];
}

import { commands } from "../../ipc";
import { fromCustom, type Emoji } from "./emoji";
import { systemEmojiFont, type EmojiFont } from "./font";

/** A row of emoji-picker-element-data. */
interface Row {
  emoji: string;
  annotation: string;
  shortcodes?: string[];
  tags?: string[];
  group: number;
  /** The edition of Unicode's emoji that brought it. */
  version: number;
  /** Two people may have a tone each. */
  skins?: { emoji: string; tone: number | number[] }[];
}

/** Bare skin tones and hair styles. */
const PARTS_GROUP = 2;
let standard: Promise<Emoji[]> | undefined;

const isSequence = (emoji: string): boolean => [...emoji.replace("\uFE0F", "")].length > 1;

/** The data asks for the coloured form even where there is no other. Other apps would count that as another reaction. */
const usualForm = (emoji: string): string => emoji.replace(/^(\p{Emoji_Presentation})\uFE0F$/u, "$1");

export function readEmoji(json: string, font: EmojiFont): Emoji[] {
  const rows = (JSON.parse(json) as Row[]).filter(({ group }) => group !== PARTS_GROUP);
  // Fonts take up an edition whole, so one emoji speaks for it.
  const editions = new Map<number, boolean>();
  for (const { emoji, version } of rows) {
    if (!isSequence(emoji) && !editions.has(version)) editions.set(version, font.has(emoji));
  }
  if (![...editions.values()].includes(true)) return [];
  const isShown = ({ emoji, version }: Row): boolean =>
    editions.get(version) !== false && (!isSequence(emoji) || font.joins(emoji));
  return rows.filter(isShown).map(({ emoji, annotation, shortcodes = [], tags = [], group, skins = [] }) => {
    const tones = skins.filter(({ tone }) => typeof tone === "number").map((skin) => skin.emoji);
    return {
      text: usualForm(emoji),
      name: annotation,
      codes: shortcodes,
      keywords: tags,
      group,
      tones: tones[0] && font.joins(tones[0]) ? tones : [],
      picture: null,
    };
  });
}

/** The user's custom emoji, then all that this computer can show. */
export async function loadEmoji(): Promise<Emoji[]> {
  // As a script, since the content security policy lets the page fetch nothing.
  standard ??= import("emoji-picker-element-data/en/emojibase/data.json?raw").then((data) =>
    readEmoji(data.default, systemEmojiFont()),
  );
  // The others are of use without them.
  const custom = await commands.ownEmoji().catch(() => []);
  return [...custom.map(fromCustom), ...(await standard)];
}

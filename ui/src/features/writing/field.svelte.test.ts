import { flushSync } from "svelte";
import { expect, test, vi } from "vitest";

import { pass, slowly } from "../../testing/core";
import { person } from "../../testing/samples";
import { fakeProfile, showComponent } from "../../testing/screen.svelte";
import WritingField from "./WritingField.svelte";

// jsdom lays nothing out, and has no fonts.
vi.mock("@floating-ui/dom", () => ({ autoUpdate: () => () => {}, offset: vi.fn(), flip: vi.fn(), shift: vi.fn() }));
vi.mock("../emoji/font", () => ({ EMOJI_FONTS: "", systemEmojiFont: () => ({ has: () => true, joins: () => true }) }));
await import("emoji-picker-element-data/en/emojibase/data.json?raw");

const [FIRST, NAMESAKE, LONGER] = ["q", "p", "z"].map((letter) => `nostr:npub1${letter.repeat(58)}`);
const PEOPLE = Object.entries({ [FIRST]: "Coast", [NAMESAKE]: "Coast", [LONGER]: "Coast pictures" }).map(
  ([code, name]) => ({ code, person: person({ name }), handle: null }),
);
const peopleFor = ({ typed }: { typed: string }): unknown =>
  PEOPLE.filter((one) => one.person.name.toLowerCase().startsWith(typed.toLowerCase()));

const field = (): HTMLTextAreaElement => document.querySelector("textarea");
const offered = (): string[] => [...document.querySelectorAll("[role=option]")].map((row) => row.textContent.trim());

function open(value = "", { suggest_people = peopleFor } = {}): { value: string; passed: string[] } {
  fakeProfile({
    suggest_people,
    fetch_followed_names: slowly(1000),
    mentions_in: ({ text }) => PEOPLE.filter(({ code }) => text.includes(code)),
    suggest_hashtags: ({ typed }) => ["lakes", "lake"].filter((name) => name.startsWith(typed)),
    own_emoji: () => [{ code: "reel", picture: null }],
  });
  const holder = $state({ value, passed: [] });
  showComponent(WritingField, {
    get value() {
      return holder.value;
    },
    set value(text) {
      holder.value = text;
    },
    onkeydown: ({ key }) => holder.passed.push(key),
  });
  field().focus();
  return holder;
}

async function input(inputType: string, text: string, start?: number, end?: number): Promise<void> {
  field().dispatchEvent(new InputEvent("beforeinput", { inputType }));
  field().setRangeText(text, start ?? field().selectionStart, end ?? field().selectionEnd, "end");
  field().dispatchEvent(new InputEvent("input", { inputType }));
  await pass();
}

/** As in `Hello @co{Enter}{ctrl+z}`. */
async function type(keys: string): Promise<void> {
  for (const [letter, ctrl, key] of keys.matchAll(/\{(ctrl\+)?(\w+)\}|./gu)) {
    if (!key) await input("insertText", letter);
    else field().dispatchEvent(new KeyboardEvent("keydown", { key, ctrlKey: !!ctrl, bubbles: true }));
    await vi.dynamicImportSettled();
    await pass();
  }
}

test("namesakes, a longer name and the same letters as plain words all stay apart", async () => {
  const holder = open();
  await type("@co{Enter}@co{ArrowDown}{Tab}@coast p{Enter}@Coast{Escape}!");
  expect(field().value).toBe("@Coast @Coast @Coast pictures @Coast!");
  expect(holder).toEqual({ value: `${FIRST} ${NAMESAKE} ${LONGER} @Coast!`, passed: [] });
});

test("undo and redo bring back the same person", async () => {
  const holder = open();
  await type("Hi @co{ArrowDown}{Enter}there{ctrl+z}{ctrl+z}");
  expect([holder.value, offered()]).toEqual(["Hi @co", []]);
  await type("{ctrl+y}");
  expect(holder.value).toBe(`Hi ${NAMESAKE} `);
  await input("deleteContentBackward", "", 0, 10);
  await type("{ctrl+z}");
  expect([holder.value, field().value]).toEqual([`Hi ${NAMESAKE} `, "Hi @Coast "]);
});

test("a name that is edited becomes words, and offers people again", async () => {
  const holder = open(`${FIRST} and ${NAMESAKE}`);
  await pass();
  await input("deleteContentBackward", "", 5, 6);
  expect([holder.value, offered().length]).toEqual([`@Coas and ${NAMESAKE}`, 3]);
});

test("codes show as names when opened, pasted or set from outside, but not within a link", async () => {
  const link = `https://a.example/${FIRST}`;
  const holder = open(`${link} ${FIRST}\r\n`);
  await pass();
  expect([field().value, holder.value]).toEqual([`${link} @Coast\n`, `${link} ${FIRST}\r\n`]);
  flushSync(() => (holder.value = `${FIRST}.`));
  expect(field().value).toBe("@Coast.");
  await input("insertFromPaste", `${LONGER} `, 0, 0);
  await type("&");
  expect([field().value, holder.value]).toEqual(["@Coast pictures &@Coast.", `${LONGER} &${FIRST}.`]);
});

test.each(["#lak", "#lake", ":D", ":DD", ":oo", "Look :", "at @", "@coast ", "海@co", "最高：fire"])(
  "Enter after %j is not the list's",
  async (words) => {
    const holder = open();
    await type(`${words}{Enter}`);
    expect(holder).toEqual({ value: words, passed: ["Enter"] });
  },
);

test.each([
  ["#la{Tab}", "#lakes "],
  ["#lake{Tab}", "#lake "],
  ["湖＃la{ArrowUp}{Enter}", "湖 #lake "],
  [":popc{Enter}", "🍿 "],
  [":ree{Enter}", ":reel: "],
])("%s writes %j", async (keys, value) => {
  const holder = open();
  await type(keys);
  expect(holder).toEqual({ value, passed: [] });
});

test("Esc closes the list for that word, and only the next Esc goes on", async () => {
  const holder = open();
  await type("@c{Escape}o");
  expect([offered(), holder.passed]).toEqual([[], []]);
  await type("{Escape} @c");
  expect([offered().length, holder.passed]).toEqual([3, ["Escape"]]);
});

test("a late answer is dropped, and Enter waits for the answer to all that was typed", async () => {
  const delays = { "coast ": 90, "coast p": 20 };
  const holder = open("", { suggest_people: (args) => slowly(delays[args.typed] ?? 0, peopleFor)(args) });
  await type("@coast p{Enter}");
  await pass(100);
  expect([holder.value, holder.passed, offered()]).toEqual([`${LONGER} `, [], []]);
});

test("a follow whose name is fetched late is offered without another key", async () => {
  let isFetched = false;
  open("", { suggest_people: (args) => (isFetched ? peopleFor(args) : []) });
  await type("@coast p");
  isFetched = true;
  await pass(1000);
  expect(offered()).toEqual([expect.stringContaining("Coast pictures")]);
});

test("an input method keeps its keys, and what it wrote is undone at once", async () => {
  const holder = open();
  await type("@");
  field().dispatchEvent(new CompositionEvent("compositionstart"));
  await input("insertCompositionText", "こ");
  expect(offered()).toEqual([]);
  await input("insertCompositionText", "co", 1, 2);
  field().dispatchEvent(new CompositionEvent("compositionend"));
  await pass();
  const enter = new KeyboardEvent("keydown", { key: "Enter", keyCode: 229, bubbles: true, cancelable: true });
  field().dispatchEvent(enter);
  expect([holder.value, holder.passed, enter.defaultPrevented, offered().length]).toEqual(["@co", [], false, 3]);
  await type("{ctrl+z}");
  expect(holder.value).toBe("@");
});

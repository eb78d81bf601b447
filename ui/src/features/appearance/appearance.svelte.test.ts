import { expect, test } from "vitest";

import { failing, fakeCore, pass, slowly } from "../../testing/core";
import { AppearanceSettings } from "./appearance.svelte";
import { textPercentAfter } from "./text-size";

const DARK = { theme: "dark", textPercent: 125 };
const shownTheme = (): string | undefined => document.documentElement.dataset.theme;

async function load(): Promise<AppearanceSettings> {
  const settings = new AppearanceSettings();
  await settings.applied;
  return settings;
}

test("the saved theme is applied, and the system's if none can be read", async () => {
  fakeCore({ appearance: () => DARK });
  expect([(await load()).chosen, shownTheme()]).toEqual([DARK, "dark"]);
  fakeCore({ appearance: failing("The disk is gone.", "storage") });
  expect([(await load()).chosen.textPercent, shownTheme()]).toEqual([100, "system"]);
});

test("a theme that cannot be saved is taken back", async () => {
  fakeCore({ appearance: () => DARK, set_appearance: failing("The disk is full.", "storage") });
  const changing = (await load()).change({ theme: "light" });
  expect(shownTheme()).toBe("light");
  await expect(changing).rejects.toMatchObject({ code: "storage" });
  expect(shownTheme()).toBe("dark");
});

test("quick changes add up, and are saved in their order", async () => {
  const core = fakeCore({ appearance: () => DARK, set_appearance: slowly(100, ({ appearance }) => appearance) });
  const settings = await load();
  void settings.change({ textPercent: 150 });
  void settings.change({ theme: "light" });
  await pass(50);
  expect(core.set_appearance).toHaveBeenCalledOnce();
  await pass(100);
  expect(shownTheme()).toBe("light");
  await pass(100);
  expect(core.set_appearance).toHaveBeenLastCalledWith({ appearance: { theme: "light", textPercent: 150 } });
});

test.each([
  [{ ctrlKey: true, key: "+" }, 110, 125],
  [{ metaKey: true, key: "=" }, 150, 150],
  [{ ctrlKey: true, key: "-" }, 125, 110],
  [{ ctrlKey: true, key: "-" }, 100, 100],
  [{ ctrlKey: true, key: "à", code: "Digit0" }, 150, 100],
  [{ key: "+" }, 100, null],
  [{ ctrlKey: true, altKey: true, key: "}", code: "Digit0" }, 150, null],
])("%o at %i percent asks for %s", (press, current, wanted) => {
  expect(textPercentAfter(new KeyboardEvent("keydown", press), current)).toBe(wanted);
});

import { expect, test, vi } from "vitest";

import { setNumberLocale } from "../testing/locale";

/** Anew, since formatters are kept. */
async function loadIn(locale: string): Promise<typeof import("./numbers") & typeof import("./words")> {
  setNumberLocale(locale);
  vi.resetModules();
  return { ...(await import("./numbers")), ...(await import("./words")) };
}

test("German swaps the point and the comma, and sets the percent sign apart", async () => {
  const { amountOfData, count, formatPercent, formatTenths, starsInWords, tally } = await loadIn("de-DE");
  expect([count(1234, "film"), starsInWords(9), formatTenths(4)]).toEqual(["1.234 films", "4,5 stars out of 5", "4,0"]);
  expect([amountOfData(4_100_000), amountOfData(1_250_000_000)]).toEqual(["4,1 MB", "1,25 GB"]);
  expect([tally({ count: 1264, precision: "about" }), formatPercent(0.87)]).toEqual(["about 1.300", "87\u00a0%"]);
});

test("a locale's own digits are used throughout a phrase", async () => {
  const { ago, clockTime, starsInWords } = await loadIn("ar-EG");
  expect([ago(0, 300), clockTime(65), starsInWords(8)]).toEqual(["٥ minutes ago", "١:٠٥", "٤ stars out of ٥"]);
});

test("thousands are grouped on a system that has no locale", async () => {
  expect((await loadIn("en-US-u-va-posix")).formatNumber(5000)).toBe("5,000");
});

test("sizes and counts in the core's words follow the locale, and nothing else does", async () => {
  const { withLocalNumbers } = await loadIn("de-DE");
  expect(withLocalNumbers("1.50 GB → 4.0 MB · 2048 × 1536 · 65,536 bytes · H.264")).toBe(
    "1,50 GB → 4,0 MB · 2048 × 1536 · 65.536 bytes · H.264",
  );
});

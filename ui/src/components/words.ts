import type { Person, Tally } from "../ipc";
import { formatHundredths, formatNumber, formatRoughly, formatTenths, formatTwoDigits } from "./numbers";

const UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
];
const relative = new Intl.RelativeTimeFormat("en", { numeric: "auto" });
// Making a formatter takes far longer than using one.
let dates: Intl.DateTimeFormat | undefined;

/** Times are seconds since 1970. */
export function ago(time: number, now: number): string {
  const seconds = now - time;
  if (seconds > 7 * 86_400)
    return (dates ??= new Intl.DateTimeFormat(undefined, { dateStyle: "medium" })).format(time * 1000);
  const unit = UNITS.find(([, length]) => seconds >= length);
  if (!unit) return "just now";
  const amount = Math.floor(seconds / unit[1]);
  return relative.format(-amount, unit[0]).replace(String(amount), formatNumber(amount));
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(amount)} ${amount === 1 ? noun : plural}`;
}

/** In thousands, as the core gives the sizes of files. */
export function amountOfData(bytes: number): string {
  if (bytes < 999_500) return `${formatNumber(Math.round(bytes / 1e3))} KB`;
  return bytes < 999_950_000 ? `${formatTenths(bytes / 1e6)} MB` : `${formatHundredths(bytes / 1e9)} GB`;
}

/** A lower bound or an estimate looks like one. */
export function tally({ count, precision }: Tally): string {
  if (precision === "about") return `about ${formatRoughly(count)}`;
  return formatNumber(count) + (precision === "at_least" ? "+" : "");
}

export function tallied(counted: Tally, noun: string, plural = `${noun}s`): string {
  return `${tally(counted)} ${counted.count === 1 && counted.precision === "exact" ? noun : plural}`;
}

export function nameOf(person: Person): string {
  return person.isUser ? "You" : person.name;
}

export function clockTime(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const start = hours > 0 ? `${formatNumber(hours)}:${formatTwoDigits(minutes)}` : formatNumber(minutes);
  return `${start}:${formatTwoDigits(seconds % 60)}`;
}

/** No video is said to last no time. */
export function videoLength(milliseconds: number): string {
  return clockTime(Math.max(1, Math.round(milliseconds / 1000)));
}

export function starsInWords(halfStars: number): string {
  return halfStars === 0 ? "No stars yet" : `${count(halfStars / 2, "star")} out of ${formatNumber(5)}`;
}

export function serverName(address: string): string {
  return address.replace(/^\w+:\/\//, "").replace(/\/$/, "");
}

export function starSigns(halfStars: number): string {
  return "★".repeat(Math.floor(halfStars / 2)) + "½".repeat(halfStars % 2);
}

/** `day` is such as 2024-06-15. */
export function dayInWords(day: string): string {
  return new Date(`${day}T12:00`).toLocaleDateString(undefined, { dateStyle: "medium" });
}

/** On this computer's clock, such as 2024-06-15. */
export function today(): string {
  return new Date().toLocaleDateString("sv");
}

/** Such as "one, two and three". */
export function listed(parts: string[]): string {
  return new Intl.ListFormat("en-GB").format(parts);
}

/** Set apart, so that a name written from right to left keeps the sentence around it in order. */
export function isolated(name: string): string {
  return `\u2068${name}\u2069`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The same text always gets the same hue. */
export function hueOf(text: string): number {
  return [...text].reduce((hash, letter) => (hash * 131 + (letter.codePointAt(0) ?? 0)) % 3_600_007, 7) % 360;
}

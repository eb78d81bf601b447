import { formatNumber } from "../../components/numbers";
import type { Finding, Role } from "../../ipc";

export const ROLES: Record<Role, string> = { both: "Read and post", read: "Read only", write: "Post only" };

/** By their NIP numbers. */
export const FEATURES: Record<number, string> = {
  50: "Search",
  45: "Counting",
  9: "Deleting",
  40: "Posts that expire",
  42: "Sign-in",
  29: "Groups",
  70: "Protected posts",
  77: "Syncing",
};

export function inMilliseconds(time: number | null | undefined): string {
  return time === null || time === undefined ? "–" : `${formatNumber(time)} ms`;
}

export function median(sorted: number[]): number | undefined {
  return sorted[Math.floor(sorted.length / 2)];
}

export function findingInWords(finding: Finding, isAdvertised: boolean): string {
  if (finding === "works") return "Works";
  if (finding === "untested") return isAdvertised ? "Advertised; could not be tried" : "Could not be tried";
  if (isAdvertised)
    return finding === "wrong" ? "Advertised, but its answers are wrong" : "Advertised, but does not work";
  return "Not offered";
}

export function priceInWords(isPaid: boolean | null): string {
  return isPaid === null ? "–" : isPaid ? "Paid" : "Free";
}

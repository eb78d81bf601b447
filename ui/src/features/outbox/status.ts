import { formatNumber, formatPercent } from "../../components/numbers";
import { count } from "../../components/words";
import type { OutboxItem } from "../../ipc";

/** A hold that is no longer than this is the time to undo. */
const LONGEST_UNDO_SECONDS = 30;

export function isScheduled({ heldUntil, queuedAt }: OutboxItem): boolean {
  return heldUntil !== null && heldUntil - queuedAt > LONGEST_UNDO_SECONDS;
}

/** `now` is read only where the words count down. */
export function statusOf(item: OutboxItem, now: () => number, isSignerAsked: boolean): string {
  const { answers, heldUntil, progress } = item;
  const accepted = answers.filter((answer) => answer.accepted).length;
  if (item.sentAt !== null)
    return `Sent to ${accepted < answers.length ? `${formatNumber(accepted)} of ` : ""}${count(answers.length, "relay")}`;
  if (heldUntil !== null && isScheduled(item))
    return `Scheduled for ${new Date(heldUntil * 1000).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}`;
  if (heldUntil !== null) return `Sending in ${count(Math.max(1, Math.ceil(heldUntil - now())), "second")}`;
  // An upload needs a signature too, before its first byte.
  if (progress?.stage === "signing" || (progress?.percent === 0 && isSignerAsked)) return "Waiting for your signer…";
  const files = item.thumbnails.some(({ video }) => video) ? "video" : "pictures";
  if (progress?.stage === "copying")
    return `Copying ${files} to your other servers${progress.percent > 0 ? `, ${formatPercent(progress.percent / 100)}` : "…"}`;
  if (progress)
    return progress.stage === "uploading" ? `Uploading ${files}, ${formatPercent(progress.percent / 100)}` : "Sending…";
  if (item.retryAt === null) return answers.length > 0 ? "Not sent: every relay has refused it" : "Not sent";
  const seconds = Math.ceil(item.retryAt - now());
  if (seconds <= 0) return "Waiting its turn";
  return `Not sent yet. Next try in ${seconds < 90 ? count(seconds, "second") : count(Math.round(seconds / 60), "minute")}`;
}

export const WHEN_SENT =
  "It is sent while Matinee is open, or by “matinee-cli outbox flush”. If its time passes while Matinee is closed, it goes at the next start.";

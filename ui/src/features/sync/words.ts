import { ago, count } from "../../components/words";
import type { SyncProgress, SyncStatus } from "../../ipc";

const STAGES: Record<SyncProgress["stage"], string> = {
  asking: "Asking your relays…",
  receiving: "Bringing your library…",
  sending: "Sending your library…",
  deleting: "Deleting the copy…",
};
/** A round of fewer shards is over before its progress could be read. */
const WORTH_SHOWING = 4;

export function isLong(progress: SyncProgress | null): progress is SyncProgress {
  return progress !== null && progress.total >= WORTH_SHOWING;
}

export function stageInWords(progress: SyncProgress): string {
  return STAGES[progress.stage];
}

/** `now` is in seconds since 1970. */
export function stateInWords({ progress, syncedAt, isPaused }: SyncStatus, waiting: number, now: number): string {
  if (progress) return isLong(progress) ? stageInWords(progress) : "Syncing…";
  return [
    isPaused && "Paused until you sync.",
    syncedAt === null ? "Not synced yet." : `Last synced ${ago(syncedAt, now)}.`,
    waiting > 0 && `${count(waiting, "change is", "changes are")} waiting.`,
  ]
    .filter(Boolean)
    .join(" ");
}

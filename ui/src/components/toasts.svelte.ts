import { asFailure } from "../ipc";

const SHOWN_MILLISECONDS = 3500;
/** A long message stays until it can have been read. */
const MILLISECONDS_PER_LETTER = 70;

export interface Toast {
  message: string;
  isProblem: boolean;
}

class Toasts {
  current: Toast | null = $state.raw(null);

  say(message: string): void {
    const toast = { message, isProblem: false };
    this.current = toast;
    setTimeout(
      () => {
        if (this.current === toast) this.current = null;
      },
      Math.max(SHOWN_MILLISECONDS, message.length * MILLISECONDS_PER_LETTER),
    );
  }

  /** A problem stays until it is dismissed. */
  warn(message: string): void {
    this.current = { message, isProblem: true };
  }

  fail(thrown: unknown): void {
    this.warn(asFailure(thrown).message);
  }
}

export const toasts = new Toasts();

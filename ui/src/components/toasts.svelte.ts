import { asFailure } from "../ipc";

const SHOWN_MILLISECONDS = 3500;

export interface Toast {
  message: string;
  isProblem: boolean;
}

class Toasts {
  current: Toast | null = $state.raw(null);

  say(message: string): void {
    const toast = { message, isProblem: false };
    this.current = toast;
    setTimeout(() => {
      if (this.current === toast) this.current = null;
    }, SHOWN_MILLISECONDS);
  }

  /** A problem stays until it is dismissed. */
  fail(thrown: unknown): void {
    this.current = { message: asFailure(thrown).message, isProblem: true };
  }
}

export const toasts = new Toasts();

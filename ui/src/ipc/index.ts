// The only way out of the page.

import { convertFileSrc } from "@tauri-apps/api/core";

import type { Code, Failure } from "./bindings";

export * from "./bindings";

/** With an `edge`, a still copy that fits it. */
export function pictureUrl(ticket: string, edge?: number): string {
  return `${convertFileSrc(ticket, "picture")}?edge=${edge ?? ""}`;
}

/** The picture itself if it fits `edge`, and otherwise a smaller copy from the disk cache. */
export function feedPictureUrl(ticket: string, edge: number): string {
  return `${convertFileSrc(ticket, "picture")}?within=${edge}`;
}

/** A first look at a picture that is still being prepared. There is not always one. */
export function glimpseUrl(token: number): string {
  return convertFileSrc(`glimpse-${token}`, "picture");
}

/** Commands reject with a `Failure`; anything else is a fault of our own. */
export function asFailure(thrown: unknown): Failure {
  if (typeof thrown === "object" && thrown !== null && "code" in thrown && "message" in thrown) {
    return thrown as Failure;
  }
  return { code: "internal", message: `Something went wrong inside Matinee: ${String(thrown)}` };
}

/** For a `catch` that expects one failure. Any other goes on. */
export function rethrowUnless(code: Code, thrown: unknown): void {
  if (asFailure(thrown).code !== code) throw thrown;
}

interface HostEvent<T> {
  listen(handler: (event: { payload: T }) => void): Promise<() => void>;
}

/** Gives a function that stops listening, as an effect's clean-up needs. */
export function listen<T>(event: HostEvent<T>, handle: (payload: T) => void): () => void {
  const listening = event.listen(({ payload }) => handle(payload));
  return () => void listening.then((stop) => stop());
}

// Stands in for the core, at Tauri's own boundary.

import { mockConvertFileSrc, mockIPC } from "@tauri-apps/api/mocks";
import { vi, type Mock } from "vitest";

import type { Code, Failure } from "../ipc";

type Handler = (args: never) => unknown;

/** Commands that were called without a handler. Any fails the test, even if the page caught the error. */
export const unexpectedCommands: string[] = [];

/** Values cross as JSON, so neither side can hold the other's objects. */
const overTheWire = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));

/** Takes handlers under the commands' names in Rust, and gives a spy for each. */
export function fakeCore<Name extends string>(handlers: Record<Name, Handler>): Record<Name, Mock> {
  const spies = Object.fromEntries(Object.entries<Handler>(handlers).map(([name, handler]) => [name, vi.fn(handler)]));
  mockConvertFileSrc("linux");
  mockIPC(
    async (command, args) => {
      if (command in spies) return overTheWire(await spies[command](overTheWire(args)));
      unexpectedCommands.push(command);
      throw new Error(`No handler for ${command}`);
    },
    { shouldMockEvents: true },
  );
  return spies as Record<Name, Mock>;
}

export const nothing = (): null => null;

export function failing(message: string, code: Code = "network"): () => Promise<never> {
  return () => Promise.reject({ code, message } satisfies Failure);
}

/** A handler that takes its time over `handler`'s result. */
export function slowly<Args>(milliseconds: number, handler: (args: Args) => unknown = nothing): Handler {
  return (args: Args) => new Promise((done) => setTimeout(done, milliseconds)).then(() => handler(args));
}

/** Moves the fake clock, and runs all that falls due. */
export async function pass(milliseconds = 0): Promise<void> {
  await vi.advanceTimersByTimeAsync(milliseconds);
}

export function argumentsOf(spy: Mock): unknown[] {
  return spy.mock.calls.map(([args]) => args);
}

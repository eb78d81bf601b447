import { flushSync, mount, unmount, type Component } from "svelte";
import { onTestFinished } from "vitest";

import { Workspace } from "../features/shell/workspace.svelte";
import { fakeCore, nothing } from "./core";
import Host from "./Host.svelte";
import { ACCOUNT, draftView, person } from "./samples";

/** What every workspace asks of the core, for an account that has done nothing yet. */
const EMPTY_PROFILE = {
  draft_left_open: nothing,
  list_drafts: () => [],
  list_outbox: () => [],
  saved_searches: () => [],
  set_open_draft: nothing,
  create_draft: ({ kind }) => draftView(`new ${kind}`, { kind }),
  unseen_activity: () => ({ count: 0, precision: "exact" }),
  person: () => ({ person: person({ name: "Me", isUser: true }) }),
};

export const fakeProfile: typeof fakeCore = (handlers) => fakeCore({ ...EMPTY_PROFILE, ...handlers });

export const newWorkspace = (): Workspace => new Workspace(ACCOUNT, "nostr");

interface Screen<Made> {
  made: Made;
  workspace: Workspace;
  layer: { isActive: boolean };
  close: () => void;
}

/** Runs `setUp` as a screen's script would. */
export function onScreen<Made>(setUp: (workspace: Workspace) => Made, shown?: object): Screen<Made> {
  const workspace = newWorkspace();
  const layer = $state({ isActive: true, back: null });
  let made: Made;
  const props = { workspace, layer, shown, setUp: () => (made = setUp(workspace)) };
  let host = mount(Host, { target: document.body, props });
  flushSync();
  const close = (): void => {
    if (host) unmount(host);
    host = null;
  };
  onTestFinished(close);
  return { made, workspace, layer, close };
}

export function showComponent(component: Component, props: object): Screen<null> {
  return onScreen(nothing, { component, props });
}

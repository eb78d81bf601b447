// What differs between the kinds of writing. The last case of each choice takes a `Medium`,
// so a new kind that is not one fails the type check.

import { Plus, RadioTower, type LucideIcon } from "@lucide/svelte";

import { capitalised, count, serverName } from "../../components/words";
import type { DraftView, Medium, WritingKind } from "../../ipc";
import type { Route } from "../shell/routes";
import { ALL_MEDIA, MEDIA } from "../works/media";

/** In the order in which they are offered. */
export const WRITING_KINDS: WritingKind[] = ["post", ...ALL_MEDIA, "relay"];

interface KindDescriptor {
  name: string;
  heading: string;
  prompt: string;
  icon: LucideIcon;
  isReview: boolean;
}

function reviewOf(noun: string, prompt: string, icon: LucideIcon): KindDescriptor {
  return { name: capitalised(noun), heading: `Review a ${noun}`, prompt, icon, isReview: true };
}

export function describeKind(kind: WritingKind): KindDescriptor {
  if (kind === "post") {
    const prompt = "Say something. Type @ for a person, # for a hashtag or : for an emoji.";
    return { name: "Post", heading: "New post", prompt, icon: Plus, isReview: false };
  }
  if (kind === "relay") return reviewOf("relay", "How has it served you?", RadioTower);
  return reviewOf(MEDIA[kind].noun, "What did you make of it?", MEDIA[kind].icon);
}

export function draftTitle({ writing, pictures }: DraftView): string {
  const { kind } = writing;
  if (kind === "post") return pictures.length > 0 ? `Post with ${count(pictures.length, "picture")}` : "Post";
  if (kind === "relay") return `Review of ${serverName(writing.relay.trim()) || "a relay"}`;
  return `Review of ${writing[kind]?.title.trim() || `a ${MEDIA[kind].noun}`}`;
}

/** Whether this screen shows the reviews of something that this kind of writing reviews. */
export function isSubjectPage(route: Route | undefined, kind: WritingKind): boolean {
  if (kind === "post") return false;
  if (kind === "relay") return route?.screen === "relay";
  return route?.screen === "work" && route.work.medium === (kind satisfies Medium);
}

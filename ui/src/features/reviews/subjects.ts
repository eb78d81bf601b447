// What differs between the subjects of reviews. No switch has a default, so a new subject fails the type check.

import type { Subject, Thing } from "../../ipc";
import type { Route } from "../shell/routes";
import { MEDIA } from "../works/media";

export function subjectNoun(subject: Subject): string {
  switch (subject.type) {
    case "work":
      return MEDIA[subject.value.medium].noun;
    case "relay":
      return "relay";
  }
}

export function subjectRoute(subject: Subject): Route {
  switch (subject.type) {
    case "work":
      return { screen: "work", work: subject.value };
    case "relay":
      return { screen: "relay", url: subject.value };
  }
}

/** `null` for a subject that cannot be labelled. */
export function labelTarget(subject: Subject): Thing | null {
  switch (subject.type) {
    case "work":
      return null;
    case "relay":
      return { type: "relay", name: subject.value };
  }
}

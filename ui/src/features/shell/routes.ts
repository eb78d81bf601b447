import {
  Bell,
  Bookmark,
  RadioTower,
  CloudUpload,
  FileText,
  House,
  Images,
  LibraryBig,
  MessagesSquare,
  Search,
  Send,
  Settings,
  type LucideIcon,
} from "@lucide/svelte";

import type { ContributorId, Criteria, Destination, Entry, Medium, Room, SavedSearch, Thing, Work } from "../../ipc";

export type Screen =
  | "home"
  | "pictures"
  | "library"
  | "relays"
  | "search"
  | "activity"
  | "chat"
  | "uploads"
  | "bookmarks"
  | "drafts"
  | "outbox"
  | "settings";

export type LibraryTab = "discover" | "for-you" | "next" | "diary" | "watchlist" | "lists" | "year";

export type ListTab = "titles" | "comments";

/** A screen, with all that it needs to open. */
export type Route =
  | { screen: Exclude<Screen, "search" | "chat" | "library"> | "import" }
  | { screen: "library"; tab?: LibraryTab; medium?: Medium }
  | { screen: "list"; id: string }
  | { screen: "public-list"; address: string; tab?: ListTab }
  | { screen: "work"; work: Work }
  | { screen: "contributor"; id: ContributorId; name: string }
  | { screen: "relay"; url: string }
  | { screen: "search"; criteria?: Partial<Criteria>; saved?: SavedSearch }
  | { screen: "chat"; room?: Room; replyTo?: string }
  | { screen: "person"; pubkey: string }
  | { screen: "thread"; link: string }
  | { screen: "labels"; about?: { thing: Thing; name: string } };

interface SidebarEntry {
  screen: Screen;
  name: string;
  icon: LucideIcon;
}

export const BROWSING_SCREENS: SidebarEntry[] = [
  { screen: "home", name: "Home", icon: House },
  { screen: "pictures", name: "Pictures", icon: Images },
  { screen: "library", name: "Library", icon: LibraryBig },
  { screen: "relays", name: "Relays", icon: RadioTower },
  { screen: "search", name: "Search", icon: Search },
  { screen: "activity", name: "Activity", icon: Bell },
  { screen: "chat", name: "Chat", icon: MessagesSquare },
];

export const OWN_SCREENS: SidebarEntry[] = [
  { screen: "uploads", name: "My uploads", icon: CloudUpload },
  { screen: "bookmarks", name: "Bookmarks", icon: Bookmark },
  { screen: "drafts", name: "Drafts", icon: FileText },
  { screen: "outbox", name: "Outbox", icon: Send },
  { screen: "settings", name: "Settings", icon: Settings },
];

/** Where the replies to a post or a list are read. */
export function conversationRoute({ card, link }: Entry): Route {
  return card.list
    ? { screen: "public-list", address: card.list.address, tab: "comments" }
    : { screen: "thread", link };
}

export function destinationRoute(found: Destination): Route {
  return found.type === "person" ? { screen: "person", pubkey: found.pubkey } : { screen: "thread", link: found.link };
}

/** Where a person, a post, a topic or an address is seen. */
export function routeOf(thing: Thing, name: string): Route {
  if (thing.type === "person") return { screen: "person", pubkey: thing.name };
  return thing.type === "post" ? { screen: "thread", link: thing.name } : { screen: "labels", about: { thing, name } };
}

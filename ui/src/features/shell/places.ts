import { FileText, House, Images, Send, Settings, type LucideIcon } from "@lucide/svelte";

import type { Screen } from "./workspace.svelte";

export const PLACES: { screen: Screen; name: string; icon: LucideIcon }[] = [
  { screen: "home", name: "Home", icon: House },
  { screen: "uploads", name: "My uploads", icon: Images },
  { screen: "drafts", name: "Drafts", icon: FileText },
  { screen: "outbox", name: "Outbox", icon: Send },
  { screen: "settings", name: "Settings", icon: Settings },
];

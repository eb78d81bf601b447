import { RadioTower, type LucideIcon } from "@lucide/svelte";

import type { Room } from "../../ipc";
import { MEDIA } from "../works/media";

export function describeRoom(room: Room): { address: string; icon: LucideIcon; audience: string } {
  switch (room.type) {
    case "film": {
      const { icon, noun } = MEDIA.film;
      return { address: room.imdb, icon, audience: `Everyone on your relays who is talking about this ${noun}` };
    }
    case "relay":
      return { address: room.url, icon: RadioTower, audience: "Everyone on this relay" };
  }
}

export function addressOf(room: Room): string {
  return describeRoom(room).address;
}

import type { Room } from "../../ipc";

export function addressOf(room: Room): string {
  return room.type === "film" ? room.imdb : room.url;
}

import { commands } from "../ipc";
import { toasts } from "./toasts.svelte";

export async function copy(text: string, confirmation: string): Promise<void> {
  await commands.copyText(text);
  toasts.say(confirmation);
}

export function copyLinkWithMetadata(link: string): Promise<void> {
  return copy(link, "The link is copied, with the picture’s details.");
}

import type { Block, PictureView, Veil } from "../../ipc";
import { nameOf } from "../../components/words";

export function picturesIn(blocks: Block[]): PictureView[] {
  return blocks.flatMap((block) => (block.type === "pictures" ? block.pictures : []));
}

export function whyCovered({ reason, label }: Veil): string {
  if (!label) return reason === "spoilers" ? "Contains spoilers" : reason || "Content warning";
  const sureness = label.confidence === null ? "" : ` (${label.confidence}% sure)`;
  return `${nameOf(label.by)} ${label.isReport ? "reported" : "labelled"} this: ${reason}${sureness}`;
}

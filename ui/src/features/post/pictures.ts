import { formatPercent } from "../../components/numbers";
import type { Block, PictureView, Veil } from "../../ipc";
import { nameOf } from "../../components/words";

export function picturesIn(blocks: Block[]): PictureView[] {
  return blocks.flatMap((block) => (block.type === "pictures" ? block.pictures : []));
}

export function whyCovered({ reason, label }: Veil): string {
  if (!label) return reason === "spoilers" ? "Contains spoilers" : reason || "Content warning";
  const sureness = label.confidence === null ? "" : ` (${formatPercent(label.confidence / 100)} sure)`;
  return `${nameOf(label.by)} ${label.isReport ? "reported" : "labelled"} this: ${reason}${sureness}`;
}

/** Slivers are cropped here, and whole in the viewer. */
export function shape({ dimensions, video }: PictureView): number {
  if (!dimensions) return video ? 16 / 9 : 4 / 3;
  return Math.min(3, Math.max(0.5, dimensions[0] / dimensions[1]));
}

/** The width of a picture that is shown alone, where there is room, in CSS. */
export function widest(picture: PictureView): string {
  return `min(var(--tallest, 520px) * ${shape(picture)}, ${Math.max(picture.dimensions?.[0] ?? 2048, 96)}px)`;
}

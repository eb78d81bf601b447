// Puts the picture of a year on a canvas, and takes it off as a file.

import { drawingOn, fontOf, loadFont, measureIn } from "../../components/fonts";
import type { Medium, Year } from "../../ipc";
import { FACES, HEIGHT, layOut, WIDTH } from "./picture-layout";
import { INKS, type Mark } from "./sheet";

const STAR = "M12 2.6 9.1 8.7 2.4 9.6 7.3 14.2 6.1 20.9 12 17.7 17.9 20.9 16.7 14.2 21.6 9.6 14.9 8.7Z";
const STAR_SIZE = 24;
const STARTS_FROM_RIGHT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u;

/** Gives the picture's description. */
export async function paint(canvas: HTMLCanvasElement, year: Year, medium: Medium): Promise<string> {
  // A font comes in parts, each for some alphabets, and a canvas does not wait for them.
  await Promise.all(FACES.map((face) => loadFont(face, JSON.stringify(year))));
  const { marks, alt } = layOut(year, medium, measureIn);
  const context = drawingOn(canvas);
  context.fillStyle = INKS.page;
  context.fillRect(0, 0, WIDTH, HEIGHT);
  for (const mark of marks) {
    context.save();
    context.translate(mark.x, mark.y);
    draw(context, mark);
    context.restore();
  }
  return alt;
}

/** A PNG, as a command takes it. */
export async function bytesOf(canvas: HTMLCanvasElement): Promise<number[]> {
  const file = await new Promise<Blob | null>((done) => canvas.toBlob(done, "image/png"));
  if (!file) throw new Error("the picture could not be made");
  return [...new Uint8Array(await file.arrayBuffer())];
}

function draw(context: CanvasRenderingContext2D, mark: Mark): void {
  if (mark.type === "text") {
    context.font = fontOf(mark.face, mark.size);
    context.direction = STARTS_FROM_RIGHT.test(mark.text) ? "rtl" : "ltr";
    context.textAlign = mark.align ?? "left";
    context.fillStyle = INKS[mark.ink];
    context.fillText(mark.text, 0, 0);
  } else if (mark.type === "box") {
    context.fillStyle = INKS[mark.ink];
    context.fillRect(0, 0, mark.width, mark.height);
  } else {
    context.scale(mark.size / STAR_SIZE, mark.size / STAR_SIZE);
    context.clip(new Path2D(STAR));
    const lit = (Math.max(0, Math.min(2, mark.halves)) / 2) * STAR_SIZE;
    context.fillStyle = INKS.accent;
    context.fillRect(0, 0, lit, STAR_SIZE);
    context.fillStyle = INKS.line;
    context.fillRect(lit, 0, STAR_SIZE - lit, STAR_SIZE);
  }
}

import { decode } from "blurhash";
import type { Attachment } from "svelte/attachments";
import { thumbHashToRGBA } from "thumbhash";

type Pixels = { w: number; h: number; rgba: ArrayLike<number> };

const EDGE = 32;
/** Used again and never resized: WebKit's style cache keeps an entry for each time that one in the page is given a size. */
const spareCanvases: HTMLCanvasElement[] = [];
/** Holds a blur at its own size, and is never in the page. */
const sketch = document.createElement("canvas");

/** Puts a canvas with the blur into the element. */
export function placeholder(blurhash: string | null, thumbhash: string | null): Attachment {
  return (frame) => {
    const pixels = blurhash ? { w: EDGE, h: EDGE, rgba: decode(blurhash, EDGE, EDGE) } : readThumbhash(thumbhash);
    if (!pixels) return;
    const canvas =
      spareCanvases.pop() ?? Object.assign(document.createElement("canvas"), { width: EDGE, height: EDGE });
    paint(canvas, pixels);
    frame.append(canvas);
    return () => {
      canvas.remove();
      spareCanvases.push(canvas);
    };
  };
}

function paint(canvas: HTMLCanvasElement, { w, h, rgba }: Pixels): void {
  const image = new ImageData(w, h);
  image.data.set(rgba);
  if (w === EDGE && h === EDGE) return contextOf(canvas)?.putImageData(image, 0, 0);
  contextOf(Object.assign(sketch, { width: w, height: h }))?.putImageData(image, 0, 0);
  contextOf(canvas)?.clearRect(0, 0, EDGE, EDGE);
  contextOf(canvas)?.drawImage(sketch, 0, 0, EDGE, EDGE);
}

/** In memory: a canvas on the GPU would be a layer of its own for each picture. */
function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D | null {
  return canvas.getContext("2d", { willReadFrequently: true });
}

function readThumbhash(base64: string | null): Pixels | null {
  try {
    const pixels = base64 ? thumbHashToRGBA(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))) : null;
    return pixels && pixels.w > 0 && pixels.h > 0 ? pixels : null;
  } catch {
    // Anyone can write one, and a bad one costs only the placeholder.
    return null;
  }
}

import { decode } from "blurhash";
import type { Attachment } from "svelte/attachments";
import { thumbHashToRGBA } from "thumbhash";

const EDGE = 32;
/** Used again and never resized: WebKit's style cache keeps an entry for each time that a canvas is given a size. */
const spareCanvases: HTMLCanvasElement[] = [];

/** Puts a canvas with the blur into the element. */
export function placeholder(blurhash: string | null, thumbhash: string | null): Attachment {
  return (frame) => {
    const pixels = blurhash ? decode(blurhash, EDGE, EDGE) : readThumbhash(thumbhash);
    if (!pixels) return;
    const canvas =
      spareCanvases.pop() ?? Object.assign(document.createElement("canvas"), { width: EDGE, height: EDGE });
    const image = new ImageData(EDGE, EDGE);
    image.data.set(pixels);
    // In memory: a canvas on the GPU would be a layer of its own for each picture.
    canvas.getContext("2d", { willReadFrequently: true })?.putImageData(image, 0, 0);
    frame.append(canvas);
    return () => {
      canvas.remove();
      spareCanvases.push(canvas);
    };
  };
}

function readThumbhash(base64: string | null): Uint8Array | null {
  try {
    const blur = base64 ? thumbHashToRGBA(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))) : null;
    return blur && blur.w > 0 && blur.h > 0 ? stretchToSquare(blur) : null;
  } catch {
    // Anyone can write one, and a bad one costs only the placeholder.
    return null;
  }
}

function stretchToSquare({ w, h, rgba }: ReturnType<typeof thumbHashToRGBA>): Uint8Array {
  const square = new Uint8Array(EDGE * EDGE * 4);
  for (let y = 0; y < EDGE; y++) {
    for (let x = 0; x < EDGE; x++) {
      const from = (Math.floor((y * h) / EDGE) * w + Math.floor((x * w) / EDGE)) * 4;
      square.set(rgba.subarray(from, from + 4), (y * EDGE + x) * 4);
    }
  }
  return square;
}

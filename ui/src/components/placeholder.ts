import { decode } from "blurhash";
import { thumbHashToRGBA } from "thumbhash";

const EDGE = 32;

export function paintPlaceholder(canvas: HTMLCanvasElement, blurhash: string | null, thumbhash: string | null): void {
  const pixels = blurhash ? { w: EDGE, h: EDGE, rgba: decode(blurhash, EDGE, EDGE) } : readThumbhash(thumbhash);
  [canvas.width, canvas.height] = [pixels?.w ?? 1, pixels?.h ?? 1];
  if (!pixels) return;
  const image = new ImageData(pixels.w, pixels.h);
  image.data.set(pixels.rgba);
  // In memory: a canvas on the GPU would be a layer of its own for each picture.
  canvas.getContext("2d", { willReadFrequently: true })?.putImageData(image, 0, 0);
}

function readThumbhash(base64: string | null): ReturnType<typeof thumbHashToRGBA> | null {
  try {
    const pixels = base64 ? thumbHashToRGBA(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))) : null;
    return pixels && pixels.w > 0 && pixels.h > 0 ? pixels : null;
  } catch {
    // Anyone can write one, and a bad one costs only the placeholder.
    return null;
  }
}

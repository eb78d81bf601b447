// The page's fonts, for what is measured or drawn outside its layout.

import type { Measure } from "./fit-text";

/** A weight and one of the families in tokens.css. */
export type Face = `${number} ${"serif" | "sans"}`;

/** Large, so that the rounding of letters' widths does not show. */
const MEASURED_SIZE = 100;
const families: Record<string, string> = {};
let ruler: CanvasRenderingContext2D | undefined;

/** In the notation of CSS. */
export function fontOf(face: Face, size: number): string {
  const [weight, family = ""] = face.split(" ");
  families[family] ||= getComputedStyle(document.documentElement).getPropertyValue(`--${family}`);
  return `${weight} ${size}px ${families[family]}`;
}

/** Until then a text is measured in another font. If the font cannot be loaded, that one is also what is shown. */
export async function loadFont(face: Face, text: string): Promise<void> {
  await document.fonts.load(fontOf(face, MEASURED_SIZE), text).catch(() => {});
}

export function measureIn(face: Face): Measure {
  const font = fontOf(face, MEASURED_SIZE);
  return (text) => {
    ruler ??= drawingOn(Object.assign(document.createElement("canvas"), { width: 1, height: 1 }));
    ruler.font = font;
    return ruler.measureText(text).width / MEASURED_SIZE;
  };
}

export function drawingOn(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("the window cannot draw");
  return context;
}

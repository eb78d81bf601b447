// Finds out what the system's emoji font lacks, and would show as a box or as several emoji in a row.

import { drawingOn } from "../../components/fonts";

/** Before the page's own fonts, which have plain signs for some emoji. */
export const EMOJI_FONTS = '"Apple Color Emoji", "Segoe UI Emoji", "Noto Color Emoji", emoji, sans-serif';
const SIZE = 16;

export interface EmojiFont {
  /** For an emoji of one character. */
  has: (emoji: string) => boolean;
  /** Whether a sequence, such as a family or a flag, becomes one picture. */
  joins: (sequence: string) => boolean;
}

export function systemEmojiFont(): EmojiFont {
  const pen = drawingOn(Object.assign(document.createElement("canvas"), { width: SIZE, height: SIZE }));
  pen.font = `${SIZE}px ${EMOJI_FONTS}`;
  pen.textBaseline = "top";
  const oneWide = pen.measureText("😀").width;
  const drawn = (emoji: string, ink: string): Uint8ClampedArray => {
    pen.clearRect(0, 0, SIZE, SIZE);
    pen.fillStyle = ink;
    pen.fillText(emoji, 0, 0);
    return pen.getImageData(0, 0, SIZE, SIZE).data;
  };
  return {
    // A box takes the colour of the ink, and an emoji has its own.
    has: (emoji) => {
      const inBlack = drawn(emoji, "#000");
      return inBlack.some((value) => value > 0) && inBlack.join() === drawn(emoji, "#fff").join();
    },
    joins: (sequence) => Math.abs(pen.measureText(sequence).width / oneWide - 1) < 0.25,
  };
}

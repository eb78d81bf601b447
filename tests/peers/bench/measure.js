// Time, memory and likeness.

import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";

import sharp from "sharp";
import { ssim } from "ssim.js";

const ROUNDS = 5;
// sharp points this at its own libvips, which would hide the system's HEIC decoder from vipsthumbnail.
const env = { ...process.env, VIPSHOME: undefined };

/** A program that prints its own `seconds` is taken at its word. */
function once(command, status) {
  const start = performance.now();
  const run = spawnSync("/usr/bin/time", ["--format", "\n%M", ...command], { encoding: "utf8", env });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== status) throw new Error(`${command.join(" ")} ended with ${run.status}: ${run.stderr}`);
  const lines = run.stdout
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line));
  const megabytes = (Number(run.stderr.trim().split("\n").at(-1)) * 1024) / 1e6;
  return { seconds: lines.at(-1)?.seconds ?? seconds, megabytes, lines: lines.filter((line) => line.source) };
}

/** The median round of each command. They take turns, so that a busy moment falls on all alike. */
export function race(commands, { status = 0, beforeEach = () => {} } = {}) {
  const run = (command) => {
    beforeEach();
    return once(command, status);
  };
  const rounds = Array.from({ length: ROUNDS }, () => commands.map(run));
  return commands.map(
    (_, place) => rounds.map((round) => round[place]).sort((a, b) => a.seconds - b.seconds)[ROUNDS >> 1],
  );
}

/** Lanczos-3 in floating point along the rows of RGBA pixels. The result is transposed, so twice makes a resize. */
function shrinkRows(pixels, width, height, newWidth) {
  const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  const [scale, result] = [width / newWidth, new Float32Array(newWidth * height * 4)];
  for (let x = 0; x < newWidth; x++) {
    const centre = (x + 0.5) * scale - 0.5;
    const [first, last] = [
      Math.max(0, Math.ceil(centre - 3 * scale)),
      Math.min(width - 1, Math.floor(centre + 3 * scale)),
    ];
    const distances = Array.from({ length: last - first + 1 }, (_, tap) => (first + tap - centre) / scale);
    const weights = distances.map((distance) => sinc(distance) * sinc(distance / 3));
    const total = weights.reduce((sum, weight) => sum + weight);
    for (let at = 0; at < height * 4; at++) {
      const start = ((at >> 2) * width + first) * 4 + (at & 3);
      result[x * height * 4 + at] =
        weights.reduce((sum, weight, tap) => sum + weight * pixels[start + tap * 4], 0) / total;
    }
  }
  return result;
}

const decode = (path) => sharp(path).rotate().ensureAlpha().raw().toBuffer({ resolveWithObject: true });

/** Means over the distinct sources, in sRGB, against an exact resize that is neither contestant's. */
export async function likeness(lines) {
  const distinct = new Map(lines.map((line) => [realpathSync(line.source), line.path]));
  const mean = { ssim: 0, psnr: 0 };
  for (const [source, path] of distinct) {
    const [{ data, info }, whole] = [await decode(path), await decode(source)];
    const { width, height } = info;
    const narrow = shrinkRows(whole.data, whole.info.width, whole.info.height, width);
    const reference = Uint8ClampedArray.from(shrinkRows(narrow, whole.info.height, width, height));
    const squares = data.reduce((sum, value, at) => sum + (value - reference[at]) ** 2, 0);
    mean.psnr += (10 * Math.log10(255 ** 2 / (squares / (width * height * 3)))) / distinct.size;
    mean.ssim +=
      ssim({ data, width, height }, { data: reference, width, height }, { downsample: false }).mssim / distinct.size;
  }
  return mean;
}

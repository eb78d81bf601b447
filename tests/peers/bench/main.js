// `make bench`: matinee-cli beside other tools, in one run.

import { mkdtempSync, readdirSync, rmSync, statSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, extname, join, resolve } from "node:path";

import sharp from "sharp";

import { likeness, race } from "./measure.js";

const [cli, photoFolder, heicFolder] = process.argv.slice(2);
const cores = availableParallelism();
const work = mkdtempSync(join(tmpdir(), "matinee-bench-"));
process.on("exit", () => rmSync(work, { recursive: true }));

const folder = () => mkdtempSync(join(work, "folder-"));
const filesIn = (path) => readdirSync(path).map((name) => resolve(path, name));
const bytesIn = (path) => filesIn(path).reduce((sum, file) => sum + statSync(file).size, 0);
const written = ({ lines }) => lines.reduce((sum, line) => sum + line.size, 0);
// The other tools drop a gain map, so Matinee does too.
const ours = (input, ...options) => [cli, "--json", "prepare", input, "--out", folder(), "--no-hdr", ...options];
const verdict = (holds) => (holds ? "met" : "MISSED");

/** The files in a folder and those below it that `suits` accepts. */
async function pick(source, variable, suits) {
  const names = statSync(source, { throwIfNoEntry: false }) ? readdirSync(source, { recursive: true }) : [];
  const files = [];
  for (const file of names.sort().map((name) => resolve(source, name))) {
    if (statSync(file).isFile() && (await suits(file))) files.push(file);
  }
  if (files.length === 0) {
    console.error(`There are no camera pictures in ${source}. Name a folder of them: make bench ${variable}=FOLDER`);
    process.exit(1);
  }
  return files;
}

/** Megapixels are rounded as cameras round them: 3264 × 2448 is 8. */
async function isLargeJpeg(file) {
  if (!/\.jpe?g$/i.test(file)) return false;
  const { width, height } = await sharp(file).metadata();
  if (Math.round((width * height) / 1e5) < 80) return false;
  try {
    await sharp(file).raw().toBuffer();
    return true;
  } catch (error) {
    console.log(`${basename(file)} is left out, as sharp refuses it: ${error.message}`);
    return false;
  }
}

/** A folder of `length` links, going round the files. */
function batch(files, length) {
  const links = folder();
  for (let place = 0; place < length; place++) {
    const file = files[place % files.length];
    symlinkSync(file, join(links, `${place}${extname(file)}`));
  }
  return links;
}

function row(run, length, bytes) {
  const round = (value, digits) => Number(value.toFixed(digits));
  return {
    seconds: round(run.seconds, 2),
    "ms a picture": round((1000 * run.seconds) / length, 1),
    "peak MB": round(run.megabytes, 0),
    "output MB": round(bytes / 1e6, 2),
    ...(run.ssim && { SSIM: round(run.ssim, 4), "PSNR dB": round(run.psnr, 2) }),
  };
}

async function standard(length) {
  const input = batch(photos, length);
  const theirs = (threads) => ["node", join(import.meta.dirname, "sharp.js"), input, folder(), String(threads)];
  const [matinee, ...settings] = race([ours(input), theirs(1), theirs(cores)]);
  const best = settings.sort((a, b) => a.seconds - b.seconds)[0];
  for (const run of [matinee, best]) Object.assign(run, await likeness(run.lines));
  console.log(`\nStandard size, ${length} JPEGs of 8 megapixels or more`);
  console.table({ matinee: row(matinee, length, written(matinee)), sharp: row(best, length, written(best)) });
  const [speed, size] = [best.seconds / matinee.seconds, written(matinee) / written(best)];
  console.log(`Throughput ${speed.toFixed(2)}× sharp's (3×: ${verdict(speed >= 3)}; 4×: ${verdict(speed >= 4)})`);
  console.log(`Size ${size.toFixed(3)}× sharp's (at most 1.1×: ${verdict(size <= 1.1)})`);
  console.log(
    `SSIM ${(matinee.ssim / best.ssim).toFixed(4)}× sharp's (no worse: ${verdict(matinee.ssim >= best.ssim)})`,
  );
}

/** `script` runs once a core, on a share of the files, with the output folder as $1. */
function beside(title, input, options, name, script) {
  const [out, length] = [folder(), filesIn(input).length];
  const share = `find "$0" -type l | xargs -P ${cores} -n ${Math.ceil(length / cores)} ${script}`;
  const [matinee, other] = race([ours(input, ...options), ["sh", "-c", `rm -f "$1"/*; ${share}`, input, out]]);
  console.log(`\n${title}, ${length} pictures (${name}'s memory is one process's, of ${cores})`);
  console.table({ matinee: row(matinee, length, written(matinee)), [name]: row(other, length, bytesIn(out)) });
  console.log(`Throughput ${(other.seconds / matinee.seconds).toFixed(2)}× ${name}'s`);
}

async function limits() {
  const [short, long] = race([ours(batch(photos, 20)), ours(batch(photos, 100))]);
  console.log(`\nPeak memory for 100 photos is ${(long.megabytes / short.megabytes).toFixed(2)}× that for 20`);
  const huge = await sharp({ create: { width: 8, height: 8, channels: 3, background: "red" } })
    .png()
    .toBuffer();
  [16, 20].forEach((at) => huge.writeUInt32BE(20_000, at));
  const path = join(folder(), "huge.png");
  writeFileSync(path, huge);
  truncateSync(path, 199e6);
  const [{ seconds, megabytes, lines }] = race([ours(path)], { status: 1 });
  const holds = lines[0].error.code === "picture_too_large" && seconds < 1 && megabytes < 200;
  console.log(
    `A 199 MB, 400-megapixel file is refused in ${Math.round(seconds * 1000)} ms and ${Math.round(megabytes)} MB (${verdict(holds)})`,
  );
}

console.log(`${cores} cores of ${cpus()[0].model}; sharp ${sharp.versions.sharp} with libvips ${sharp.versions.vips}`);
const photos = await pick(photoFolder, "PHOTOS", isLargeJpeg);
const heics = await pick(heicFolder, "HEICS", (file) => statSync(file).size > 5e5);
// Whole rounds, so that each photo counts alike.
const photoCount = photos.length * Math.ceil(40 / photos.length);
console.log(`${photos.length} photos: ${photos.map((file) => basename(file)).join(", ")}`);
await standard(photoCount);
beside(
  "HEIC to Standard",
  batch(heics, 12),
  [],
  "libvips",
  `vipsthumbnail --size 2048 --output "$1/%s.jpg[Q=85,strip]"`,
);
beside(
  "Original size",
  batch(photos, photoCount),
  ["--size", "original"],
  "exiftool",
  `exiftool -quiet -quiet -all= -o "$1/"`,
);
await limits();

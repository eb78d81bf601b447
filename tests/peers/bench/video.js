// `make bench`: cleaning and posting videos, beside ffmpeg, in one run.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";

import { race } from "./measure.js";

const MOST_GROWTH = 1.5;
const [cli, realClips] = process.argv.slice(2);
const work = mkdtempSync(join(tmpdir(), "matinee-bench-"));
process.on("exit", () => rmSync(work, { recursive: true }));
const out = join(work, "out");
const FFMPEG = ["ffmpeg", "-nostdin", "-v", "error", "-y"];

function make(name, options) {
  const path = join(work, name);
  execFileSync(FFMPEG[0], [...FFMPEG.slice(1), ...options, path]);
  return path;
}

/** Four seconds as a phone writes them: 1080p at 30 frames and 16 megabits a second, with sound. */
const part = make("part.mp4", [
  ..."-f lavfi -i testsrc2=size=1920x1080:rate=30:duration=4,noise=alls=20:allf=t -f lavfi -i sine=duration=4".split(
    " ",
  ),
  ..."-c:v libx264 -preset veryfast -g 30 -b:v 16M -maxrate 16M -bufsize 16M -c:a aac".split(" "),
]);

function repeatedTo(bytes) {
  const repeats = String(Math.round(bytes / statSync(part).size) - 1);
  return make(`${bytes / 1e6} MB.mp4`, ["-stream_loop", repeats, "-i", part, "-c", "copy"]);
}

/** Replacing a file costs its deletion, and ext4 then writes the new one out at once. So every run starts clean. */
function emptyOutput() {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out);
}

/** A QuickTime file is written as one, since MP4 takes no PCM. */
function beside(clip) {
  const copy = join(out, clip.endsWith(".mov") ? "copy.mov" : "copy.mp4");
  const commands = [
    [cli, "--json", "prepare", clip, "--out", out],
    [...FFMPEG, "-i", clip, "-map_metadata", "-1", "-c", "copy", "-movflags", "+faststart", copy],
  ];
  const [ours, theirs] = race(commands, { beforeEach: emptyOutput });
  return {
    MB: Math.round(statSync(clip).size / 1e5) / 10,
    ms: Math.round(ours.seconds * 1000),
    "ffmpeg ms": Math.round(theirs.seconds * 1000),
    speed: Number((theirs.seconds / ours.seconds).toFixed(2)),
    "peak MB": Math.round(ours.megabytes),
    "ffmpeg MB": Math.round(theirs.megabytes),
  };
}

/** On a new practice profile, whose media server is in the same process. */
const posting = (clip) => [cli, "--json", "--profile", join(out, "profile"), "--practice", "post", clip];

function checkGrowth(what, [small, large]) {
  const growth = large / small;
  const verdict = growth <= MOST_GROWTH ? "met" : "MISSED";
  console.log(
    `${what}: ${Math.round(small)} MB for 100 MB, and ${Math.round(large)} MB for 1 GB, or ${growth.toFixed(2)}× (${MOST_GROWTH}×: ${verdict})`,
  );
  if (growth > MOST_GROWTH) process.exitCode = 1;
}

const made = [1e8, 1e9].map(repeatedTo);
const real = existsSync(realClips) ? readdirSync(realClips).map((name) => resolve(realClips, name)) : [];
const rows = [...made, ...real].map((clip) => [basename(clip), beside(clip)]);
console.log("\nVideos. Matinee also hashes the result, and makes a still and a blurhash");
console.table(Object.fromEntries(rows));
checkGrowth(
  "Peak memory to clean",
  rows.map(([, row]) => row["peak MB"]),
);
checkGrowth(
  "Peak memory to clean, upload and post",
  race(made.map(posting), { beforeEach: emptyOutput }).map((run) => run.megabytes),
);

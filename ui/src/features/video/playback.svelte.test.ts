import { beforeEach, expect, test, vi } from "vitest";

import type { LoadedVideo, PictureView } from "../../ipc";
import { argumentsOf, failing, fakeCore, nothing, pass, slowly } from "../../testing/core";
import { Playback, whyUnplayable } from "./playback.svelte";

const FILES: Record<string, LoadedVideo> = {
  hevc: { address: "hevc", codec: "hevc", advice: "Install it." },
  h264: { address: "h264", codec: "h264", advice: "Install it." },
};
const load = ({ ticket }: { ticket: string }): unknown => FILES[ticket] ?? failing(`${ticket} is gone`)();

function sizes(ticket: string, ...otherSizes: string[]): PictureView {
  return { ticket, video: { otherSizes } };
}

beforeEach(() => {
  vi.spyOn(HTMLMediaElement.prototype, "canPlayType").mockImplementation((type) => (/avc1/.test(type) ? "maybe" : ""));
});

test("sizes are tried in turn, until one is there and has a decoder", async () => {
  fakeCore({ load_video: load });
  const playback = new Playback();
  await playback.start(sizes("large", "hevc", "h264", "small"));
  expect(playback.stage).toMatchObject({ is: "ready", ticket: "h264" });
});

test("a file that cannot be played says more than one that is gone", async () => {
  fakeCore({ load_video: load });
  const playback = new Playback();
  await playback.start(sizes("large", "small"));
  expect(playback.stage).toEqual({ is: "failed", reason: "large is gone" });

  await playback.start(sizes("large", "h264", "small"));
  await playback.giveUp();
  expect(playback.stage).toMatchObject({ is: "unplayable", ticket: "h264" });
});

test("a package is named only where a decoder is missing", () => {
  expect(whyUnplayable(FILES.hevc)).toBe("This computer cannot play HEVC video. Install it.");
  expect(whyUnplayable(FILES.h264)).toBe("This video could not be played here. Its file may be damaged.");
});

test("a download that was stopped does not begin to play", async () => {
  const core = fakeCore({ load_video: slowly(500, load), stop_loading_video: nothing });
  const playback = new Playback();
  playback.start(sizes("h264"));
  playback.stop();
  await pass(1000);
  expect([playback.stage, argumentsOf(core.stop_loading_video)]).toEqual([{ is: "waiting" }, [{ ticket: "h264" }]]);
});

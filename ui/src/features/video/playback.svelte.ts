import { asFailure, commands, type LoadedVideo, type PictureView, type VideoCodec } from "../../ipc";

/** The plainest profile of each, to ask whether there is a decoder at all. */
const CODECS: Record<VideoCodec, [name: string, type: string]> = {
  h264: ["H.264", 'video/mp4; codecs="avc1.42E01E"'],
  hevc: ["HEVC", 'video/mp4; codecs="hvc1.1.6.L93.B0"'],
  av1: ["AV1", 'video/mp4; codecs="av01.0.04M.08"'],
  vp9: ["VP9", 'video/mp4; codecs="vp09.00.10.08"'],
};

export type Stage =
  | { is: "waiting" }
  | { is: "loading"; ticket: string }
  | { is: "ready"; ticket: string; file: LoadedVideo }
  | { is: "unplayable"; ticket: string; file: LoadedVideo }
  | { is: "failed"; reason: string };

/** From a click to a file that plays: each of a video's sizes is tried in turn. */
export class Playback {
  stage: Stage = $state.raw({ is: "waiting" });
  #untried: string[] = [];

  start({ ticket, video }: PictureView): Promise<void> {
    this.#untried = [ticket, ...(video?.otherSizes ?? [])];
    return this.#tryNext(null);
  }

  stop(): void {
    if (this.stage.is === "loading") commands.stopLoadingVideo(this.stage.ticket);
    this.stage = { is: "waiting" };
  }

  /** The player has given up on the file. */
  async giveUp(): Promise<void> {
    if (this.stage.is === "ready") await this.#tryNext({ ...this.stage, is: "unplayable" });
  }

  /** A file that is here says more than one that is not, so that `setback` is the one that stays. */
  async #tryNext(setback: Stage | null): Promise<void> {
    const ticket = this.#untried.shift();
    if (ticket === undefined) return void (this.stage = setback ?? { is: "waiting" });
    const loading = (this.stage = { is: "loading", ticket });
    const outcome = await load(ticket);
    if (this.stage !== loading) return;
    if (outcome.is === "ready" || outcome.is === "waiting") this.stage = outcome;
    else await this.#tryNext(outcome.is === "unplayable" ? outcome : (setback ?? outcome));
  }
}

async function load(ticket: string): Promise<Stage> {
  try {
    const file = await commands.loadVideo(ticket);
    if (!file) return { is: "waiting" };
    return { is: lacksDecoder(file) ? "unplayable" : "ready", ticket, file };
  } catch (thrown) {
    return { is: "failed", reason: asFailure(thrown).message };
  }
}

/** Asked first, since a player without the decoder would play the sound over a black picture. */
function lacksDecoder({ codec }: LoadedVideo): boolean {
  return codec !== null && document.createElement("video").canPlayType(CODECS[codec][1]) === "";
}

export function whyUnplayable(file: LoadedVideo): string {
  if (file.codec && !lacksDecoder(file)) return "This video could not be played here. Its file may be damaged.";
  const sort = file.codec ? `${CODECS[file.codec][0]} video` : "this kind of video";
  return `This computer cannot play ${sort}. ${file.advice ?? ""}`.trim();
}

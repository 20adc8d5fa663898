import { drawOn } from "./picture_export.js";
import type { Sheet } from "./sheet.js";

export const videoSeconds = 10;
const framesPerSecond = 30;
const longestSide = 1440;

/** Slide programs play H.264 most widely, so it comes first. */
const formats = ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/webm", "video/mp4"];

export interface Video {
  content: Blob;
  extension: string;
}

export interface Scene {
  /** What to film now. It is undefined while the run is starting. */
  sheet(): Sheet | undefined;
  /** Nothing will change any more. */
  isOver(): boolean;
}

function nextFrame(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 1000 / framesPerSecond));
}

function canvasFor({ width, height }: Sheet): HTMLCanvasElement {
  const scale = longestSide / Math.max(width, height);
  // H.264 needs even sides.
  const even = (length: number): number => 2 * Math.round((scale * length) / 2);
  return Object.assign(document.createElement("canvas"), {
    width: even(width),
    height: even(height),
  });
}

/** Films a figure for `videoSeconds`, or until it is over or stopped. */
export class Camera {
  isRecording = false;

  stop(): void {
    this.isRecording = false;
  }

  /** Gives nothing if it was stopped before the first frame. */
  async record(scene: Scene): Promise<Video | undefined> {
    const mimeType = formats.find((format) => globalThis.MediaRecorder?.isTypeSupported(format));
    if (!mimeType) throw new Error("This browser cannot record a video.");
    this.isRecording = true;
    try {
      for (; this.isRecording && !scene.isOver(); await nextFrame()) {
        const first = scene.sheet();
        if (first) return await this.#film(scene, first, mimeType);
      }
      return undefined;
    } finally {
      this.stop();
    }
  }

  async #film(scene: Scene, first: Sheet, mimeType: string): Promise<Video> {
    const canvas = canvasFor(first);
    drawOn(canvas, first);
    const stream = canvas.captureStream(framesPerSecond);
    // A cloud of moving dots needs many bits.
    const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: 8e6 });
    const recorded = new Promise<Blob>((resolve, reject) => {
      recorder.ondataavailable = ({ data }) => resolve(data);
      recorder.onerror = () => reject(new Error("The browser could not encode the video."));
    });
    recorder.start();
    let end = performance.now() + 1000 * videoSeconds;
    for (; this.isRecording && performance.now() < end; await nextFrame()) {
      // The last picture stays for a moment.
      if (scene.isOver()) end = Math.min(end, performance.now() + 1000);
      const sheet = scene.sheet();
      if (sheet) drawOn(canvas, sheet);
    }
    recorder.stop();
    return { content: await recorded, extension: mimeType.includes("mp4") ? "mp4" : "webm" };
  }
}

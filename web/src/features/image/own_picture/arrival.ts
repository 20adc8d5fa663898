import { type FileIdentity, suits } from "../../../shared/file_identity.js";
import { paperModels } from "../../../shared/paper_models.js";
import { sameJson } from "../../../support/helpers.js";
import { boxInside } from "../boxes.js";
import type { Cut, ImageFigure } from "../settings.js";
import { type ImageState, movedTo, ownInUse, resumed, withFigure } from "../state.js";
import { workKey } from "../work.js";
import { adapted, forAnotherFile } from "./adapt.js";
import type { PictureScene } from "./job.js";
import { firstSide, largestSide, loadedAs, type OwnPicture } from "./own_picture.js";

// What becomes of the state when the worker has read a file, or cut it anew.

/** The settings that are waiting for this file, or else those that it had before. */
function settingsFor(
  { figure, works, own }: ImageState,
  file: FileIdentity,
): ImageFigure | undefined {
  if (figure.picture === "own" && suits(figure.file, file)) return figure;
  const unnamed = own ? undefined : works[workKey({ picture: "own" })];
  return (works[workKey({ picture: "own", file })] ?? unnamed)?.figure;
}

function hasChoices({ cut, model }: ImageFigure): boolean {
  const { noise, weight } = paperModels.denoising;
  return cut !== undefined || model.noise !== noise || model.weight !== weight;
}

export function cutInside({ whole }: PictureScene, cut: Cut): Cut {
  return { ...cut, crop: boxInside(whole, cut.crop) };
}

/** How to cut a file that has just been opened. */
export function firstCut(state: ImageState, scene: PictureScene, isAttached: boolean): Cut {
  const { figure, own } = state;
  const whole = { crop: scene.whole, side: own?.cut.side ?? firstSide, rescaled: false };
  // A saved page holds the picture as it was cut.
  if (isAttached) return { ...whole, side: figure.cut?.side ?? largestSide, colour: true };
  const known = settingsFor(state, scene.identity);
  // Settings without a cut are for a picture in grey.
  return cutInside(scene, known?.cut ?? { ...whole, colour: !known });
}

/** The figure now names the file that is open. */
export function applied(state: ImageState, own: OwnPicture, figure: ImageFigure): ImageState {
  const cut = cutInside(own, figure.cut ?? own.cut);
  const recut = sameJson(cut, state.figure.cut) ? state.recut : undefined;
  return withFigure({ ...state, recut }, { ...figure, file: own.identity, cut });
}

/** A saved page holds only the cut. If that lies as it did in the original, it stands for that file. */
function attached(state: ImageState, picture: OwnPicture): ImageState {
  const { file, cut } = state.figure;
  const own = file && sameJson(cut, picture.cut) ? { ...picture, identity: file } : picture;
  return applied({ ...state, own }, own, { ...state.figure, cut: own.cut });
}

export function afterReading(before: ImageState, own: OwnPicture, isAttached = false): ImageState {
  const { figure } = before;
  const state = { ...before, own, reading: undefined, recut: undefined };
  if (isAttached && figure.picture === "own") return attached(state, own);
  const known = settingsFor(before, own.identity);
  if (known && (known === figure || !known.file)) {
    const isUnchecked = !known.file && hasChoices(known);
    return {
      ...applied(state, own, known),
      fileNote: isUnchecked ? { kind: "unchecked" } : undefined,
    };
  }
  const wasWaiting = figure.picture === "own" && !ownInUse(before);
  const fileNote = wasWaiting ? ({ kind: "set-aside", figure } as const) : undefined;
  if (known) return { ...resumed(state, { ...known, cut: own.cut }), fileNote };
  const start = figure.picture === "own" ? forAnotherFile(figure) : figure;
  const fresh = { ...adapted(start, start.mode, loadedAs(own, start.mode)), cut: own.cut };
  return { ...movedTo(state, fresh), fileNote, asksUse: true };
}

export function afterCutting(before: ImageState, cut: OwnPicture): ImageState {
  const { figure, recut, own: last } = before;
  // The worker does not know if its file stands for another, as in a saved page.
  const own = { ...cut, identity: last?.identity ?? cut.identity };
  if (!last || !sameJson(recut, own.cut)) return { ...before, own };
  const { mode } = figure;
  const changed = adapted(figure, mode, loadedAs(own, mode), loadedAs(last, mode));
  return movedTo({ ...before, own, recut: undefined }, { ...changed, cut: own.cut });
}

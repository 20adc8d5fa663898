import { sameJson } from "../../support/helpers.js";
import { adapted, forAnotherFile } from "./own_picture/adapt.js";
import { afterCutting, afterReading, applied, cutInside } from "./own_picture/arrival.js";
import { loadedAs, type OwnPicture } from "./own_picture/own_picture.js";
import type { ImageFigure } from "./settings.js";
import {
  type ImageEvent,
  type ImageState,
  inTask,
  movedTo,
  ownInUse,
  resumed,
  withFigure,
} from "./state.js";
import { taskOf } from "./tasks.js";
import { withoutLastPaint, workKey } from "./work.js";

/** The samples and each of the visitor's files have settings of their own. */
function withPicture(state: ImageState, picture: ImageFigure["picture"]): ImageState {
  const { figure, own, works } = state;
  const left = works[workKey({ picture, file: own?.identity })]?.figure;
  if (picture === "own")
    return own && left
      ? resumed(state, { ...left, cut: cutInside(own, left.cut ?? own.cut) })
      : state;
  const settings = left
    ? inTask(state, left, taskOf(figure))
    : forAnotherFile({ ...figure, picture });
  const ofLastPicture = { file: undefined, cut: undefined, region: undefined, pixel: undefined };
  return movedTo(state, { ...settings, ...ofLastPicture, picture, mode: "degrade" });
}

function withSettings(state: ImageState, figure: ImageFigure): ImageState {
  const own = ownInUse({ ...state, figure });
  if (!own) return withFigure(state, figure);
  // The attribute picture="own" alone asks for the same as the menu does.
  const isOnlyPicture = !figure.file && sameJson(figure, { ...state.figure, picture: "own" });
  return isOnlyPicture ? withPicture(state, "own") : applied(state, own, figure);
}

/** An observation's noise is estimated once. After that it is what the reader left it at. */
function withMode(state: ImageState, own: OwnPicture, mode: ImageFigure["mode"]): ImageState {
  const { figure, works } = state;
  const left = works[workKey(figure)]?.observation;
  const loaded = loadedAs(own, mode);
  if (left && left.cut?.rescaled === own.cut.rescaled)
    loaded.noise = sameJson(left.model, figure.model) ? undefined : left.model.noise;
  return movedTo(state, adapted(figure, mode, loaded, loadedAs(own, figure.mode)));
}

export function update(state: ImageState, event: ImageEvent): ImageState {
  const { figure, works } = state;
  const own = ownInUse(state);
  switch (event.type) {
    case "settings":
      return withSettings(state, event.figure);
    case "edit":
      return withFigure(state, { ...figure, ...event.change });
    case "task":
      return movedTo(state, inTask(state, figure, event.name));
    case "picture":
      // It is the reader's last choice, so a file that is still being read is given up.
      return withPicture({ ...state, reading: undefined }, event.name);
    case "mode":
      return own ? { ...withMode(state, own, event.mode), asksUse: false } : state;
    case "undo":
      return movedTo({ ...state, works: withoutLastPaint(works, figure) }, figure);
    case "file":
      return { ...state, reading: event.file, fileProblem: undefined };
    case "read":
      return afterReading(state, event.own, event.isAttached);
    case "recut": {
      if (!own) return state;
      const recut = cutInside(own, { ...(state.recut ?? own.cut), ...event.change });
      const asked = { ...state, recut, fileProblem: undefined };
      return sameJson(recut, own.cut) ? afterCutting(asked, own) : asked;
    }
    case "cut":
      return afterCutting(state, event.own);
    case "unreadable": {
      // If it was a cut that failed, the figure goes back to the one that exists.
      const kept = own && !state.reading ? afterCutting({ ...state, recut: own.cut }, own) : state;
      return { ...kept, reading: undefined, fileProblem: event.problem };
    }
    case "refused":
      return { ...state, fileProblem: event.problem };
    case "apply":
      return state.own
        ? { ...applied(state, state.own, event.figure), fileNote: undefined }
        : state;
    case "dismiss":
      return { ...state, fileProblem: undefined };
  }
}

import type { Picture } from "../../../../wasm/src/types.js";
import { suits } from "../../shared/file_identity.js";
import type { FileNote } from "../../shared/file_notices.js";
import { samplePicture } from "../../shared/samples/index.js";
import { sameJson } from "../../support/helpers.js";
import type { FigureOperator } from "./operators/settings.js";
import type { OwnPicture } from "./own_picture/own_picture.js";
import type { Cut, ImageFigure } from "./settings.js";
import { type TaskName, taskOf, withTask } from "./tasks.js";
import { remembering, repainted, type Works, workKey } from "./work.js";

export interface ImageState {
  figure: ImageFigure;
  works: Works;
  /** The last kernel from a file. */
  kernel?: FigureOperator;
  /** The last picture that could be read. */
  own?: OwnPicture;
  /** A cut that the reader has asked for. It enters the figure once the worker has made it. */
  recut?: Cut;
  /** The picture that is being read, and why the last picture, kernel or mask could not be. */
  reading?: File;
  fileProblem?: string;
  fileNote?: FileNote<ImageFigure>;
  /** The reader has yet to say whether a new picture is the observation. */
  asksUse?: boolean;
}

export type ImageEvent =
  | { type: "settings"; figure: ImageFigure }
  | { type: "edit"; change: Partial<ImageFigure> }
  | { type: "task"; name: TaskName }
  | { type: "picture"; name: ImageFigure["picture"] }
  | { type: "mode"; mode: ImageFigure["mode"] }
  | { type: "undo" }
  | { type: "file"; file: File }
  /** The picture of a saved page is attached to its settings, and so belongs to them. */
  | { type: "read"; own: OwnPicture; isAttached?: boolean }
  | { type: "recut"; change: Partial<Cut> }
  | { type: "cut"; own: OwnPicture }
  | { type: "unreadable"; problem: string }
  /** A kernel's or a mask's file was refused. */
  | { type: "refused"; problem: string }
  /** Applies settings that were made for another picture to the one that is open. */
  | { type: "apply"; figure: ImageFigure }
  | { type: "dismiss" };

/** The visitor's file, if the figure is about it. */
export function ownInUse({ figure, own }: ImageState): OwnPicture | undefined {
  return figure.picture === "own" && own && suits(figure.file, own.identity) ? own : undefined;
}

/** The picture that the figure is about, unless it has yet to be chosen or cut. */
export function pictureOf(state: ImageState): Picture | undefined {
  const [{ picture, cut, mode }, own] = [state.figure, ownInUse(state)];
  if (picture !== "own") return samplePicture(picture);
  return own && sameJson(own.cut, cut) ? own.parts[mode].picture : undefined;
}

/** What the worker should make of the open file. */
export function neededCut(state: ImageState): Cut | undefined {
  const [cut, own] = [state.recut ?? state.figure.cut, ownInUse(state)];
  return own && !state.reading && !sameJson(cut, own.cut) ? cut : undefined;
}

export function withFigure(state: ImageState, figure: ImageFigure): ImageState {
  const staysOnFile = figure.picture === "own" && sameJson(figure.file, state.figure.file);
  return {
    ...state,
    figure,
    works: remembering(state.works, figure),
    kernel: figure.operator?.kind === "kernel" ? figure.operator : state.kernel,
    recut: staysOnFile ? state.recut : undefined,
    asksUse: staysOnFile && state.asksUse,
    fileNote: staysOnFile ? state.fileNote : undefined,
    fileProblem: undefined,
  };
}

export function firstState(figure: ImageFigure): ImageState {
  return withFigure({ figure, works: {} }, figure);
}

/** For a change that moves the figure to another picture, crop or task, where other paint lies. */
export function movedTo(state: ImageState, figure: ImageFigure): ImageState {
  return withFigure(state, repainted(state.works, figure));
}

export function inTask({ works }: ImageState, figure: ImageFigure, name: TaskName): ImageFigure {
  if (name === taskOf(figure)) return figure;
  return withTask(figure, name, works[workKey(figure)]?.tasks[name]);
}

/** Settings that were left with another picture return, for the task that is on screen. */
export function resumed(state: ImageState, left: ImageFigure): ImageState {
  return movedTo(state, inTask(state, left, taskOf(state.figure)));
}

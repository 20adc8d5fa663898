import type { TemplateResult } from "lit/html.js";
import type { Positions } from "../../../wasm/src/core.js";
import type { Attributes, Settings } from "../figure/attributes.js";
import type { Figure } from "../figure/figure.js";
import type { Status } from "../runtime/run_loop.js";
import type { Playable } from "../ui/controls/transport.js";
import type { LegendEntry } from "../ui/draw/legend.js";
import type { Palette } from "../ui/draw/palette.js";
import type { Part } from "../ui/parts.js";

/** What the element does for its view. */
export interface Host {
  readonly palette: Palette;
  /** The parts that show. */
  readonly parts: Part[];
  /** In a saved page: what the view gave as its `attachment`. */
  readonly attachment: File | undefined;
  /** The view's figure has changed. */
  edit<F extends Figure>(figure: F): void;
  redraw(): void;
  /** Downloads a file, or shows why it could not be made. */
  save(file: Export): void;
}

export interface Runner extends Playable {
  readonly status: Status;
  readonly iteration: number;
  readonly error: string | undefined;
  setVisible(visible: boolean): void;
  dispose(): void;
}

/** A file that a view can save. */
export interface Export {
  label: string;
  file: string;
  content(): BlobPart | Promise<BlobPart>;
}

/** What a figure shows, in words, and what its marks stand for. */
export interface Caption {
  text: string;
  /** How far it has run. It stands apart, since a screen reader should not hear it change. */
  moment?: string;
  key?: LegendEntry[];
}

export interface View<F extends Figure = Figure> {
  readonly run: Runner;
  /** The settings that its controls show, even if the core has refused them. */
  readonly figure: F;
  /** Takes settings from outside: a link, a file or the host page. */
  show(figure: F): void;
  template(): TemplateResult;
  /** It describes the results on screen, which may belong to earlier settings. */
  caption(): Caption;
  /** Only results that belong to `figure` are offered. */
  exports(): Export[];
  /** Where the chains are, in a view that has such. */
  positions?(): Positions | undefined;
  /** What further keys do. */
  readonly keys?: Record<string, () => void>;
  /** Nothing in it moves, so it computes its results even where figures start paused. */
  readonly isStill?: boolean;
  /** The name of the visitor's file, while the view holds one. */
  readonly openFile?: string;
  takeFile?(file: File): void;
  /** Pasted text of several lines. */
  takeText?(text: string): void;
  /** The visitor's own data, as a file that a saved page must hold. */
  attachment?(): BlobPart | undefined;
  /** Present while there is something to undo. */
  readonly undo?: () => void;
  /** The reader has gone on, so a message about a file that could not be read has served. */
  dismiss?(): void;
}

/** One kind of figure. */
export interface Feature<F extends Figure = Figure> {
  /** Fills in the defaults, or throws an Error that names the wrong field. */
  check(settings: object): F;
  /** The attributes that a figure with these settings takes. */
  attributes(settings: Settings): Attributes;
  /** The names of attributes that the element must watch for this feature alone. */
  furtherAttributes?: string[];
  /** Drops the settings that could not stand beside these attributes, which were set later. */
  makeRoom?(settings: Settings, attributes: Record<string, string>): Settings;
  open(host: Host, figure: F): View<F>;
}

import { html, nothing } from "lit/html.js";
import { count } from "../support/format.js";
import { button } from "../ui/controls/transport.js";
import type { FileIdentity } from "./file_identity.js";

// What a view says when its settings and the visitor's file may not belong together.

type Noun = "picture" | "table";

/** What became of the settings that were waiting when a file was opened. */
export type FileNote<Figure> =
  /** They named another file, so they were not used. */
  | { kind: "set-aside"; figure: Figure }
  /** They named no file, so they were used. */
  | { kind: "unchecked" };

function shapeOf(noun: Noun, { shape: [rows, columns] }: FileIdentity): string {
  return noun === "table"
    ? `${count(rows)} rows and ${count(columns)} columns`
    : `${count(columns)} × ${count(rows)} pixels`;
}

export function missingFileError(noun: Noun, wanted: FileIdentity | undefined): Error {
  const shape = wanted ? ` It has ${shapeOf(noun, wanted)}.` : "";
  return new Error(
    `These settings are for a ${noun} of your own, which no link or file of settings holds. Choose it again.${shape}`,
  );
}

export interface FileNotice<Figure> {
  noun: Noun;
  /** Of the file that is open. */
  name: string;
  figure: Figure;
  /** Whether the figure is about that file. If it is not, it is waiting for another. */
  isInUse: boolean;
  note: FileNote<Figure> | undefined;
  /** The reader has decided which settings the open file gets. */
  onApply(figure: Figure): void;
}

export function fileNotice<Figure extends { file?: FileIdentity }>(
  notice: FileNotice<Figure>,
): unknown {
  const { noun, name, figure, isInUse, onApply } = notice;
  const note = isInUse ? notice.note : { kind: "set-aside", figure };
  if (!note) return nothing;
  const earlier = "figure" in note ? note.figure : undefined;
  const text = earlier?.file
    ? `${name} is not the ${noun} that the settings were made for, which has ${shapeOf(noun, earlier.file)}. They have not been applied to it.`
    : `The settings do not say which ${noun} they were made for. Check that they suit ${name}.`;
  return html`<div class="notice question transport" role="status" data-shows="other-file">
    <span>${text}</span>
    ${earlier && button("use-settings", "Apply them anyway", () => onApply(earlier))}
    ${isInUse ? button("keep-settings", "Close", () => onApply(figure)) : nothing}
  </div>`;
}

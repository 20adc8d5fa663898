import type { Note, NoteKind } from "../../../wasm/src/core.js";

/** Every run begins with notes of these kinds, and a healthy one loses them as it goes on. */
const passing: NoteKind[] = ["stalled", "unmixed", "overdispersed", "few-draws"];

/** Those that are worth showing. While a run is young, the passing ones would only flash by. */
export function messagesOf(notes: Note[], isYoung: boolean): string[] {
  return notes
    .filter(({ kind }) => !(isYoung && passing.includes(kind)))
    .map(({ message }) => message);
}

/**
 * Near its threshold a passing note comes and goes, and would move the page each time. So it is kept
 * until the run is twice as long as when it was last seen.
 */
export class SteadyNotes {
  #last: { note: Note; iteration: number } | undefined;

  at(iteration: number, notes: Note[]): Note[] {
    const note = notes.find(({ kind }) => passing.includes(kind));
    if (note) this.#last = { note, iteration };
    const last = this.#last;
    return !note && last && iteration < 2 * last.iteration ? [...notes, last.note] : notes;
  }
}

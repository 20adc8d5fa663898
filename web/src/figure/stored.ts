import { decodeText } from "../../../wasm/src/files.js";
import type { Figure } from "./figure.js";
import { decode, encode, isCode } from "./link_code.js";

// The forms in which a figure is kept: as JSON with a version, and as the code in a link.
// Whatever a release has written, every later release must read. See docs/links.md.

const version = 1;
/** Enough for the most intricate mask on the largest picture. */
export const maxStoredLength = 800_000;

function checkVersion(found: unknown): void {
  if (found === version) return;
  if (typeof found === "number" && found > version) {
    throw new Error(
      `This figure was saved by a newer version of Langevin Lab (format ${found}); this one reads format ${version}.`,
    );
  }
  throw new Error(`figure.version must be ${version}.`);
}

/** It spells out every default, so it does not depend on them. */
export function toStored(figure: Figure): object {
  return JSON.parse(JSON.stringify({ version, ...figure }));
}

/** The settings without their version, which is 1 if it is left out. They are not yet checked. */
export function fromStored(stored: unknown): Record<string, unknown> {
  if (typeof stored !== "object" || stored === null || Array.isArray(stored)) {
    throw new Error('A figure must be an object, such as {"view": "plane"}.');
  }
  const { version: found = 1, ...settings } = stored as Record<string, unknown>;
  checkVersion(found);
  return settings;
}

export function toCode(figure: Figure): string {
  return encode(version, figure);
}

function fromCode(code: string): unknown {
  const { version: found = version, value } = decode(code);
  checkVersion(found);
  if (value === undefined) throw new Error("This figure's link is cut short or damaged.");
  return value;
}

/** Reads a link, its code, or JSON. */
export function fromText(text: string): Record<string, unknown> {
  if (text.length > maxStoredLength) throw new Error("This is too long to be a figure's settings.");
  const trimmed = text.trim();
  if (isCode(trimmed)) return fromStored(fromCode(trimmed));
  let parsed: unknown;
  try {
    parsed = JSON.parse(trimmed);
  } catch (error) {
    throw new Error(`These settings are not valid JSON: ${(error as Error).message}`);
  }
  return fromStored(parsed);
}

export function fromFile(bytes: Uint8Array): Record<string, unknown> {
  return fromText(decodeText(bytes));
}

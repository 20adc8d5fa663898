import * as v from "valibot";
import { fields } from "../../../wasm/src/check.js";
import { crcOf } from "../../../wasm/src/pictures/crc.js";
import { ranged } from "../support/limit.js";

const whole = ranged({ min: 0, max: 2 ** 32, whole: true });

/** Tells a visitor's file from another, and gives away none of its content. */
export const fileIdentity = fields({
  /** In bytes. */
  size: whole,
  shape: v.strictTuple([whole, whole], "[rows, columns]"),
  /** The CRC-32 of its bytes. */
  checksum: whole,
});

export type FileIdentity = v.InferOutput<typeof fileIdentity>;

export function identityOf(bytes: Uint8Array, shape: FileIdentity["shape"]): FileIdentity {
  return { size: bytes.length, shape, checksum: crcOf(bytes) };
}

/** The key under which the work on this file is remembered. */
export function fileKey({ size, checksum }: FileIdentity): string {
  return `${size} ${checksum}`;
}

/** Settings that name no file, such as those written by hand, suit any file. */
export function suits(named: FileIdentity | undefined, file: FileIdentity): boolean {
  return !named || fileKey(named) === fileKey(file);
}

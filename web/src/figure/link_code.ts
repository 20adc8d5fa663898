import { fromBase64, toBase64 } from "../support/base64.js";

// The code in a link: a version, a dot, and JSON in base64url.

export function encode(version: number, value: unknown): string {
  const bytes = new TextEncoder().encode(JSON.stringify(value));
  const base64 = toBase64(bytes);
  return `${version}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Undoes what mail, chat and word processors do to a link, and drops all before its "#". */
function tidied(text: string): string {
  return text
    .replace(/(?:%(?:25)*[\da-f]{2})+/gi, (escapes) => {
      const bytes = escapes.match(/[\da-f]{2}(?=%|$)/gi) ?? [];
      return new TextDecoder().decode(Uint8Array.from(bytes, (hex) => Number.parseInt(hex, 16)));
    })
    .replace(/[\r\n][\s>]*|[\s=\u00ad\u200b]/g, "")
    .replace(/^(?:[^#{]*#)?[#/<>("]*(?=\d+\.)/, "");
}

/** A damaged code counts too, so that it is reported. "eyJ" is how the JSON begins. */
export function isCode(text: string): boolean {
  return /^\d+(\.|$)|^[^{]*eyJ/.test(tidied(text));
}

/** The JSON object that the text begins with, whatever follows it. */
function leadingObject(text: string): unknown {
  // No figure has so many braces, and trying more could take minutes.
  for (const { index } of [...text.matchAll(/}/g)].slice(0, 1000)) {
    try {
      return JSON.parse(text.slice(0, index + 1));
    } catch {
      // That brace closed an inner object.
    }
  }
  return undefined;
}

/** Either part is undefined if it is cut short or damaged. */
export function decode(text: string): { version?: number; value?: unknown } {
  const [, head, body = ""] = /^(\d+)(?:\.([\w+/-]*))?/.exec(tidied(text)) ?? [];
  // One character beyond a group of four holds no whole byte.
  const whole = body.length % 4 === 1 ? body.slice(0, -1) : body;
  const bytes = fromBase64(whole.replaceAll("-", "+").replaceAll("_", "/"));
  const json = new TextDecoder().decode(bytes);
  return { version: head === undefined ? undefined : Number(head), value: leadingObject(json) };
}

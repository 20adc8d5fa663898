export function keysOf<T extends object>(table: T): (keyof T & string)[] {
  return Object.keys(table) as (keyof T & string)[];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** An element can be moved into another window, whose observers and frames it must then use. */
export function windowOf(element: Element): Window & typeof globalThis {
  return element.ownerDocument.defaultView ?? window;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

function withSortedFields(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function sameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a, withSortedFields) === JSON.stringify(b, withSortedFields);
}

/** Text as it can stand in HTML or XML, also between double quotes. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A script without the character sequences that would end or disturb a <script> tag around it. */
export function safeInsideTag(script: string): string {
  return script.replace(/<(?=!--|\/?script)/gi, "\\x3C");
}

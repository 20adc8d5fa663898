/** The source of a regular expression for any of these patterns, which whitespace separates. */
export function anyOf(patterns: string): string {
  return `(${patterns.trim().replace(/\s+/g, "|")})`;
}

/** Finds any of the patterns as a whole word, in any script. */
export function anyWordOf(patterns: string): RegExp {
  return new RegExp(`(^|\\P{L})${anyOf(patterns)}(\\P{L}|$)`, "iu");
}

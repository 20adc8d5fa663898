import { clamp } from "./helpers.js";

// Numbers as the page shows them.

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function withMinus(text: string): string {
  return text.replace("-", "−");
}

export function powerOfTen(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => superscripts[Number(digit)]);
  return `10${exponent < 0 ? "⁻" : ""}${digits.join("")}`;
}

const formats: Intl.NumberFormat[] = [];

/** Making a format takes far longer than using it. */
function formatFor(digits: number): Intl.NumberFormat {
  formats[digits] ??= new Intl.NumberFormat("en-US", { maximumSignificantDigits: digits });
  return formats[digits];
}

export function count(value: number): string {
  return formatFor(15).format(Math.round(value));
}

/** At most `digits` significant digits, with a power of ten where the number would be long. */
export function significant(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "undefined" : value > 0 ? "∞" : "−∞";
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) {
    return withMinus(formatFor(digits).format(value));
  }
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const power = powerOfTen(Number(exponent));
  return Number(mantissa) === 1 ? power : `${withMinus(String(Number(mantissa)))}×${power}`;
}

/** A fixed number of decimals, so that a changing number holds still. */
export function fixed(value: number, decimals: number): string {
  if (!(Math.abs(value) < 1e5)) return significant(value);
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace("-", "") : withMinus(text);
}

/** With the decimals that suit numbers of the size `scale`, and no more than can be right. */
export function toScale(value: number, scale: number): string {
  const power = Math.floor(Math.log10(scale));
  const decimals = clamp(scale < 0.05 ? 2 - power : 3 - Math.max(power, 0), 0, 40);
  return decimals > 6 ? significant(Number(value.toFixed(decimals)), 6) : fixed(value, decimals);
}

export function percent(share: number): string {
  if (share >= 0.995 && share < 1) return "over 99%";
  return `${fixed(100 * share, share < 0.1 ? 1 : 0)}%`;
}

export function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return `${significant(seconds / 3600, 2)} h`;
}

/** A shown number as programs read it. Other text stays as it is. */
export function plainNumber(shown: string): string {
  const plain = shown
    .replace(/(^|×)10(?=[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])/, (_, times) => (times ? "e" : "1e"))
    .normalize("NFKC")
    .replaceAll("−", "-")
    .replaceAll(",", "");
  return Number.isNaN(Number(plain)) ? shown : plain;
}

/** Nine digits give back a float32 exactly. */
export function exactly(value: number): number {
  return Number(value.toPrecision(9));
}

/** It keeps both ends, since long names often differ only at one of them. */
export function shortened(text: string, longest: number): string {
  const characters = [...text];
  if (characters.length <= longest) return text;
  const half = Math.floor(longest / 2);
  return `${characters.slice(0, half).join("")}…${characters.slice(1 - half).join("")}`;
}

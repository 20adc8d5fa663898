import { html, mathml, type TemplateResult } from "lit/html.js";
import { significant } from "../support/format.js";

// MathML, built from parts so that no text ever becomes markup.

export type MathNode = TemplateResult | MathNode[];

export const name = (text: string): MathNode => mathml`<mi>${text}</mi>`;
export const sign = (text: string): MathNode => mathml`<mo>${text}</mo>`;
export const digits = (value: number): MathNode => mathml`<mn>${significant(value, 12)}</mn>`;
/** In parentheses where it is shown with a power of ten, so that it can be raised in turn. */
export const digitsAsBase = (value: number): MathNode =>
  /10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]/.test(significant(value, 12)) ? fenced("()", digits(value)) : digits(value);
export const words = (text: string): MathNode => mathml`<mtext>${text}</mtext>`;
export const row = (...parts: MathNode[]): MathNode => mathml`<mrow>${parts}</mrow>`;
export const root = (inner: MathNode): MathNode => mathml`<msqrt>${inner}</msqrt>`;

export function power(base: MathNode, exponent: MathNode): MathNode {
  // Without a mathematics font, browsers lift an exponent clear above a tall base.
  return mathml`<msup><mpadded height="1ex">${base}</mpadded>${row(exponent)}</msup>`;
}

export function fraction(above: MathNode, below: MathNode): MathNode {
  return mathml`<mfrac>${row(above)}${row(below)}</mfrac>`;
}

export function fenced(pair: string, ...inner: MathNode[]): MathNode {
  const fence = (mark: string): MathNode =>
    mathml`<mo stretchy="false" lspace="0" rspace="0">${mark}</mo>`;
  return row(fence(pair[0]), inner, fence(pair[1]));
}

export const thinSpace: MathNode = mathml`<mspace width="0.17em"></mspace>`;

/** MathML does not wrap, so each piece is a formula of its own and lines break between them. */
export function formula(...pieces: MathNode[]): TemplateResult {
  return html`<p class="formula" data-part="potential">
    ${pieces.map((piece) => html`<math displaystyle="true">${piece}</math>`)}
  </p>`;
}

/** "+ factor · of" */
export function term(factor: number, of: MathNode): MathNode {
  return [sign("+"), thinSpace, digits(factor), thinSpace, of];
}

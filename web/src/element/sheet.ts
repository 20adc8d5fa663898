import type { Caption } from "../shared/view.js";
import { widthOf } from "../ui/draw/canvas_pen.js";
import { drawLegend } from "../ui/draw/legend.js";
import { measure, write } from "../ui/draw/marks.js";
import { paintingOf } from "../ui/draw/painted.js";
import type { Palette } from "../ui/draw/palette.js";
import type { Pen } from "../ui/draw/pen.js";
import type { Surface } from "../ui/draw/surface.js";
import { SvgPen } from "../ui/draw/svg_pen.js";
import { linesOf } from "../ui/draw/text_lines.js";

// Results laid out on one sheet as they lie on the page. Every export of a picture draws such a sheet.

const padding = 16;
const em = 16;
/** A caption needs this much. */
const leastWidth = 480;

export class NoResultsError extends Error {}

export interface Sheet {
  width: number;
  height: number;
  draw(pen: Pen): void;
}

interface Placed {
  element: Element;
  box: DOMRect;
}

const drawable = "canvas, caption, th, td, figcaption, .label, .equation span";

/** The room that controls take between the groups is left out. */
function place(groups: Element[]): Placed[] {
  const placed: Placed[] = [];
  for (const group of groups) {
    // This lets go of the parts that stick to the edge of a scrolling list.
    group.toggleAttribute("data-exporting", true);
    const parts = (group.matches(drawable) ? [group] : [...group.querySelectorAll(drawable)])
      .map((element) => ({ element, box: element.getBoundingClientRect() }))
      .filter(({ box }) => box.width > 0);
    group.toggleAttribute("data-exporting", false);
    const { left, right } = group.getBoundingClientRect();
    const above = placed.filter(({ box }) => box.left < right && box.right > left);
    const floor = Math.max(0, ...above.map(({ box }) => box.bottom + padding));
    const shift = floor - Math.min(...parts.map(({ box }) => box.top));
    for (const { box } of parts) box.y += shift;
    placed.push(...parts);
  }
  const left = Math.min(...placed.map(({ box }) => box.left));
  for (const { box } of placed) box.x -= left;
  return placed;
}

function drawText(pen: Pen, { element, box }: Placed): void {
  const style = getComputedStyle(element);
  const { color: colour, textAlign } = style;
  const font = { size: Number.parseFloat(style.fontSize), weight: Number(style.fontWeight) };
  const align = textAlign === "right" || textAlign === "center" ? textAlign : "left";
  const left = box.left + Number.parseFloat(style.paddingLeft);
  const right = box.right - Number.parseFloat(style.paddingRight);
  const x = { left, right, center: (left + right) / 2 }[align];
  const spacing = 1.25 * font.size;
  const text = element.textContent?.replace(/\s+/g, " ").trim() ?? "";
  const most = Math.max(Math.floor(box.height / spacing), 1);
  // A pen sets text a little differently from the page, so a line may run over and be squeezed.
  const lines = linesOf(text, 1.08 * (right - left), (part) => widthOf(part, font), most);
  for (const [i, line] of lines.entries()) {
    const y = box.top + box.height / 2 + (i - (lines.length - 1) / 2) * spacing;
    pen.text(line, [x, y], { ...font, colour, align, maxWidth: right - left });
  }
}

function drawPart(pen: Pen, part: Placed): void {
  const painting = paintingOf(part.element);
  if (!painting) {
    drawText(pen, part);
    return;
  }
  const { left, top, width, height } = part.box;
  const size = { width, height, em: Number.parseFloat(getComputedStyle(part.element).fontSize) };
  pen.clipped(part.box, () =>
    pen.moved([left, top], () => painting.paint({ pen, ...size, palette: painting.palette })),
  );
}

/** Returns where it ends. */
function drawCaption(surface: Surface, { text, moment = "", key = [] }: Caption): number {
  const top = surface.height + padding;
  const style = { align: "left", colour: surface.palette.ink, size: 0.95 } as const;
  const lines = linesOf(`${text} ${moment}`, surface.width, (part) =>
    measure(surface, part, style),
  );
  for (const [i, line] of lines.entries())
    write(surface, line, [0, top + (1.3 * i + 0.65) * em], style);
  return drawLegend(surface, key, top + (1.3 * lines.length + 0.3) * em);
}

/** Those that are not folded away or hidden. */
export function shownIn(root: ParentNode, selector: string): Element[] {
  return [...root.querySelectorAll(selector)].filter(
    (element) => !element.closest("details:not([open])") && element.getClientRects().length > 0,
  );
}

export function sheetOf(groups: Element[], palette: Palette, caption?: Caption): Sheet {
  const parts = place(groups);
  if (parts.length === 0) throw new NoResultsError("There is nothing to save yet.");
  const results = {
    width: Math.max(caption ? leastWidth : 0, ...parts.map(({ box }) => box.right)),
    height: Math.max(...parts.map(({ box }) => box.bottom)),
  };
  const finish = (pen: Pen): number =>
    caption ? drawCaption({ pen, ...results, em, palette }, caption) : results.height;
  // A trial drawing tells the caption's height.
  const [width, height] = [results.width + 2 * padding, finish(new SvgPen()) + 2 * padding];
  const draw = (pen: Pen): void => {
    pen.rectangle({ left: 0, top: 0, right: width + 1, bottom: height + 1 }, palette.paper);
    pen.moved([padding, padding], () => {
      for (const part of parts) drawPart(pen, part);
      finish(pen);
    });
  };
  return { width, height, draw };
}

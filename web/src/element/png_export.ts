import type { Caption } from "../shared/view.js";
import { drawLegend } from "../ui/draw/legend.js";
import { catchUpEvent } from "../ui/draw/painted.js";
import type { Palette } from "../ui/draw/palette.js";
import { measure, write } from "../ui/draw/pen.js";
import { fontFamily, type Surface } from "../ui/draw/surface.js";
import { linesOf } from "../ui/draw/text_lines.js";

const padding = 16;
const em = 16;
const leastWidth = 480;

export class NoResultsError extends Error {}

interface Placed {
  element: Element;
  box: DOMRect;
}

/** The results as they lie on the page, less the room that controls take between them. */
function placeResults(root: ParentNode): Placed[] {
  const placed: Placed[] = [];
  for (const group of root.querySelectorAll(".result")) {
    if (group.closest("details:not([open])")) continue;
    // This lets go of the parts that stick to the edge of a scrolling list.
    group.toggleAttribute("data-exporting", true);
    const parts = [
      ...group.querySelectorAll("canvas, caption, th, td, figcaption, .label, .equation span"),
    ]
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

function drawPart(context: CanvasRenderingContext2D, { element, box }: Placed): void {
  if (element.localName === "canvas") {
    element.dispatchEvent(new Event(catchUpEvent));
    context.drawImage(element as HTMLCanvasElement, box.left, box.top, box.width, box.height);
    return;
  }
  const style = getComputedStyle(element);
  const { color, fontSize, fontWeight, textAlign } = style;
  context.fillStyle = color;
  context.font = `${fontWeight} ${fontSize} ${fontFamily}`;
  context.textBaseline = "middle";
  context.textAlign = textAlign === "right" || textAlign === "center" ? textAlign : "left";
  const left = box.left + Number.parseFloat(style.paddingLeft);
  const right = box.right - Number.parseFloat(style.paddingRight);
  const x = { left, right, center: (left + right) / 2 }[context.textAlign];
  const spacing = 1.25 * Number.parseFloat(fontSize);
  const text = element.textContent?.replace(/\s+/g, " ").trim() ?? "";
  const most = Math.max(Math.floor(box.height / spacing), 1);
  // The canvas sets text a little differently from the page, so a line may run over and be squeezed.
  const lines = linesOf(
    text,
    1.08 * (right - left),
    (part) => context.measureText(part).width,
    most,
  );
  for (const [i, line] of lines.entries()) {
    const y = box.top + box.height / 2 + (i - (lines.length - 1) / 2) * spacing;
    context.fillText(line, x, y, right - left);
  }
}

/** Returns where it ends. */
function drawCaption(
  surface: Surface,
  { text, moment = "", key = [] }: Caption,
  top: number,
): number {
  const style = {
    align: "left",
    colour: surface.palette.ink,
    size: 0.95,
  } as const;
  const lines = linesOf(`${text} ${moment}`, surface.width, (part) =>
    measure(surface, part, style),
  );
  for (const [i, line] of lines.entries())
    write(surface, line, [0, top + (1.3 * i + 0.65) * em], style);
  return drawLegend(surface, key, top + (1.3 * lines.length + 0.3) * em);
}

/** A figure's plots and tables as one picture, with the caption under them. */
export async function figureAsPng(
  root: ParentNode,
  caption: Caption,
  palette: Palette,
): Promise<Blob> {
  const parts = placeResults(root);
  const sheet = document.createElement("canvas");
  const context = sheet.getContext("2d");
  if (!context || parts.length === 0) throw new NoResultsError("There is nothing to save yet.");
  const width = Math.max(leastWidth, ...parts.map(({ box }) => box.right));
  const height = Math.max(...parts.map(({ box }) => box.bottom));
  const surface = { context, width, height, em, palette };
  // Drawing the caption tells its height, and sizing the sheet clears it again.
  const bottom = drawCaption(surface, caption, height + padding);
  sheet.width = (width + 2 * padding) * devicePixelRatio;
  sheet.height = (bottom + 2 * padding) * devicePixelRatio;
  context.fillStyle = palette.paper;
  context.fillRect(0, 0, sheet.width, sheet.height);
  context.scale(devicePixelRatio, devicePixelRatio);
  context.translate(padding, padding);
  for (const part of parts) drawPart(context, part);
  drawCaption(surface, caption, height + padding);
  const blob = await new Promise<Blob | null>((resolve) => sheet.toBlob(resolve));
  if (!blob) throw new Error("The figure is too large.");
  return blob;
}

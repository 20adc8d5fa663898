import { catchUpEvent } from "../ui/draw/painted.js";
import type { Palette } from "../ui/draw/palette.js";
import { fontFamily } from "../ui/draw/surface.js";

const padding = 16;

/** A figure's canvases and tables as one picture, laid out as they are on the page. */
export function figureAsPng(root: ParentNode, palette: Palette): Promise<Blob> {
  const parts = [...root.querySelectorAll("canvas, caption, th, td, figcaption")]
    .map((element) => ({ element, box: element.getBoundingClientRect() }))
    .filter(({ element, box }) => box.width > 0 && !element.closest("details:not([open])"));
  const edge = (side: "left" | "top" | "right" | "bottom"): number[] =>
    parts.map(({ box }) => box[side]);
  const [left, top] = [Math.min(...edge("left")) - padding, Math.min(...edge("top")) - padding];

  const sheet = document.createElement("canvas");
  const context = sheet.getContext("2d");
  if (!context || parts.length === 0)
    return Promise.reject(new Error("There is nothing to save yet."));
  sheet.width = (Math.max(...edge("right")) + padding - left) * devicePixelRatio;
  sheet.height = (Math.max(...edge("bottom")) + padding - top) * devicePixelRatio;
  context.fillStyle = palette.paper;
  context.fillRect(0, 0, sheet.width, sheet.height);
  context.scale(devicePixelRatio, devicePixelRatio);
  context.translate(-left, -top);
  context.textBaseline = "middle";

  for (const { element, box } of parts) {
    if (element.localName === "canvas") {
      element.dispatchEvent(new Event(catchUpEvent));
      context.drawImage(element as HTMLCanvasElement, box.left, box.top, box.width, box.height);
      continue;
    }
    const { color, fontSize, fontWeight, textAlign } = getComputedStyle(element);
    context.fillStyle = color;
    context.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    context.textAlign = textAlign === "right" ? "right" : "left";
    const text = element.textContent?.replace(/\s+/g, " ").trim() ?? "";
    context.fillText(text, box[context.textAlign], box.top + box.height / 2, box.width);
  }
  return new Promise((resolve, reject) => {
    sheet.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The figure is too large."))));
  });
}

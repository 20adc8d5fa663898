import { CanvasPen } from "../ui/draw/canvas_pen.js";
import { SvgPen } from "../ui/draw/svg_pen.js";
import type { Sheet } from "./sheet.js";

export function asSvg({ width, height, draw }: Sheet, title: string): string {
  const pen = new SvgPen();
  draw(pen);
  return pen.document(width, height, title);
}

/** The sheet fills the canvas, whatever size that has. */
export function drawOn(canvas: HTMLCanvasElement, { width, height, draw }: Sheet): void {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("The figure is too large.");
  context.setTransform(canvas.width / width, 0, 0, canvas.height / height, 0, 0);
  draw(new CanvasPen(context));
}

export async function asPng(sheet: Sheet): Promise<Blob> {
  const canvas = document.createElement("canvas");
  canvas.width = sheet.width * devicePixelRatio;
  canvas.height = sheet.height * devicePixelRatio;
  drawOn(canvas, sheet);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The figure is too large.");
  return blob;
}

import { toCode } from "../figure/stored.js";
import type { View } from "../shared/view.js";
import { fromBase64, toBase64 } from "../support/base64.js";
import { escaped, safeInsideTag } from "../support/helpers.js";
import { scriptOf } from "./features.js";

const attachmentType = "application/x-langevin-lab-attachment";

/** A multiple of 3, so that the chunks' base64 can be joined. */
const chunkBytes = 3 * 2 ** 18;

/** A chunk at a time, so that a large table neither freezes the page nor fills its memory. */
async function attachmentTag(content: BlobPart): Promise<Blob> {
  const file = new Blob([content]);
  const chunks: Blob[] = [];
  for (let start = 0; start < file.size; start += chunkBytes) {
    const bytes = await file.slice(start, start + chunkBytes).arrayBuffer();
    chunks.push(new Blob([toBase64(new Uint8Array(bytes))]));
  }
  return new Blob([`<script type="${attachmentType}">`, ...chunks, "</script>"]);
}

/** The file that a saved page holds inside its element, if there is one. */
export function attachmentIn(element: Element): File | undefined {
  const text = element.querySelector(`[type="${attachmentType}"]`)?.textContent;
  if (!text) return undefined;
  return new File([fromBase64(text)], "The saved file");
}

/** A page that holds one figure and the script that shows it, and so needs no other file. */
export async function figureAsHtml(view: View, controls: string | null): Promise<Blob> {
  // A site's own bundler may have undone the build's escapes.
  const script = safeInsideTag(String(scriptOf(view.figure)));
  // While a run loads or is refused, the caption is that of earlier settings.
  const isShown = view.run.status === "running" || view.run.status === "paused";
  const attachment = view.attachment?.();
  const start = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Langevin Lab figure</title>
<style>:root { color-scheme: light dark } body { max-width: 84rem; margin: auto; padding: 0 1rem; font-family: sans-serif }</style>
${isShown ? `<p>As saved: ${escaped(view.caption().text)}</p>` : ""}
<langevin-lab controls="${escaped(controls ?? "all")}" figure="${toCode(view.figure)}">This figure needs JavaScript.`;
  const end = `</langevin-lab>
<script>(${script})()</script>
</html>
`;
  return new Blob([start, attachment ? await attachmentTag(attachment) : "", end]);
}

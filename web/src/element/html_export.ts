import { toBase64 } from "../figure/link_code.js";
import { toCode } from "../figure/stored.js";
import type { View } from "../shared/view.js";
import { safeInsideTag } from "../support/helpers.js";

/** The function that the whole script consists of; see scripts/bundle.ts. */
declare function langevinLabScript(): void;

function escaped(text: string): string {
  return text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const attachmentType = "application/x-langevin-lab-attachment";

async function attachmentTag(content: BlobPart): Promise<string> {
  const bytes = new Uint8Array(await new Blob([content]).arrayBuffer());
  return `<script type="${attachmentType}">${toBase64(bytes)}</script>`;
}

/** The file that a saved page holds inside its element, if there is one. */
export function attachmentIn(element: Element): File | undefined {
  const text = element.querySelector(`[type="${attachmentType}"]`)?.textContent;
  if (!text) return undefined;
  return new File([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))], "The saved file");
}

/** A page that holds this script and one figure, and so needs no other file. */
export async function figureAsHtml(view: View, controls: string | null): Promise<string> {
  // A site's own bundler may have undone the build's escapes.
  const script = safeInsideTag(String(langevinLabScript));
  const attachment = view.attachment?.();
  const inside = attachment ? await attachmentTag(attachment) : "";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Langevin Lab figure</title>
<style>:root { color-scheme: light dark } body { max-width: 84rem; margin: auto; padding: 0 1rem; font-family: sans-serif }</style>
<p>As saved: ${escaped(view.caption().text)}</p>
<langevin-lab controls="${escaped(controls ?? "all")}" figure="${toCode(view.figure)}">This figure needs JavaScript.${inside}</langevin-lab>
<script>(${script})()</script>
</html>
`;
}

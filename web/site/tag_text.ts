import { escaped } from "../src/support/helpers.js";

export type TagAttributes = Record<string, string>;

const longestLine = 76;

/** The smaller script, if it can show this figure. */
export function scriptFor({
  view,
  picture,
  study,
}: {
  view?: string;
  picture?: string;
  study?: string;
}): string {
  const isPlane = (view ?? "plane") === "plane" && !picture && !study;
  return isPlane ? "langevin-plane.js" : "langevin-lab.js";
}

/** Within quotes, < and > may stay as they are, which keeps an inequality readable. */
function attributeText([name, value]: [string, string]): string {
  const quote = value.includes('"') && !value.includes("'") ? "'" : '"';
  const safe = value.replace(new RegExp(`[&${quote}]`, "g"), escaped).replaceAll("\n", "\n  ");
  // A blank line would end the tag in Markdown.
  return `${name}=${quote}${safe.replace(/\n\s*\n/g, "\n")}${quote}`;
}

/** The tag as an author would write it, in lines of a readable length. */
export function tagText(attributes: TagAttributes): string {
  const lines = ["<langevin-lab"];
  for (const text of Object.entries(attributes).map(attributeText)) {
    const last = lines.length - 1;
    const fits = lines[last].length + text.length < longestLine;
    if (fits || !lines[last].includes("=")) lines[last] += ` ${text}`;
    else lines.push(`  ${text}`);
  }
  return `${lines.join("\n")}></langevin-lab>`;
}

/** All that an author pastes. */
export function snippetOf(attributes: TagAttributes, script = scriptFor(attributes)): string {
  return `<script src="${script}"></script>\n${tagText(attributes)}`;
}

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import katex from "katex";
import { bundleScript } from "./bundle.js";
import { noticesFor } from "./notices.js";
import { root } from "./shell.js";

const source = `${root}web/site`;
const target = `${root}dist/site`;

const mathFont = "@fontsource/stix-two-math";
const sections = {
  index: "Plane",
  images: "Images",
  lessons: "Lessons",
  paper: "The paper",
  race: "Race",
  embed: "Embed",
};

/** A page belongs to the section with which its file name begins. */
function navigation(page: string): string {
  const link = ([name, label]: [string, string]): string =>
    `<a href="${name}.html"${page.startsWith(name) ? ' aria-current="page"' : ""}>${label}</a>`;
  return Object.entries(sections).map(link).join("");
}

/** Until the script replaces it, this stands in for each figure. */
const fallback = "This figure needs JavaScript and the file site.js, which has not loaded.";

/** TeX between \( \) or \[ \] becomes MathML, so the page needs no script or font for it. */
function withMath(content: string): string {
  return content.replace(/\\([([])(.*?)\\[)\]]/gs, (_, opener: string, tex: string) =>
    katex.renderToString(tex, { output: "mathml", displayMode: opener === "[" }),
  );
}

function renderPage(page: string): string {
  const content = withMath(readFileSync(`${source}/pages/${page}`, "utf8"));
  const parts: Record<string, string> = {
    title: /<h1>(.*?)<\/h1>/s.exec(content)?.[1] ?? "",
    navigation: navigation(page),
    content: content.replaceAll("</langevin-lab>", `<p class="fallback">${fallback}</p>$&`),
  };
  const layout = readFileSync(`${source}/layout.html`, "utf8");
  return layout.replace(/{{(\w+)}}/g, (_, name: string) => parts[name]);
}

/** dist/site/: flat, with relative addresses, so that it works below any path and from file://. */
export async function buildSite(): Promise<void> {
  rmSync(target, { recursive: true, force: true });
  mkdirSync(target, { recursive: true });
  const packages = await bundleScript("web/site/main.ts", `${target}/site.js`);
  for (const file of ["site.css", "icon.svg", "frame.html"])
    cpSync(`${source}/${file}`, `${target}/${file}`);
  cpSync(`${root}dist/langevin-lab.js`, `${target}/langevin-lab.js`);
  // The mark makes a browser read the file as UTF-8, whatever the host says.
  writeFileSync(`${target}/NOTICES.txt`, `\ufeff${noticesFor([...packages, mathFont])}`);
  cpSync(
    `${root}node_modules/${mathFont}/files/stix-two-math-latin-400-normal.woff2`,
    `${target}/math.woff2`,
  );
  for (const page of readdirSync(`${source}/pages`)) {
    writeFileSync(`${target}/${page}`, renderPage(page));
  }
}

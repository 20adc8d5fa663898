import { readFileSync } from "node:fs";
import katex from "katex";
import { type CoursePart, course, parts } from "./course.js";
import { examples } from "./examples.js";
import { glossary, linkTerms } from "./terms.js";

// Turns a file of pages/ into a whole page.

const read = (file: string): string => readFileSync(new URL(`../${file}`, import.meta.url), "utf8");

const sections = {
  "start-why": "Start",
  lessons: "Lessons",
  index: "Plane",
  images: "Images",
  regression: "Regression",
  paper: "Paper",
  race: "Race",
  embed: "Embed",
};

/** Any other page belongs to the section with whose first word its name begins. */
const sectionOf: Record<string, string> = { figures: "embed", exercises: "lessons" };

function navigation(page: string): string {
  const section = sectionOf[page] ?? page;
  const link = ([name, label]: [string, string]): string =>
    `<a href="${name}.html"${section.startsWith(name.split("-")[0]) ? ' aria-current="page"' : ""}>${label}</a>`;
  return Object.entries(sections).map(link).join("");
}

function titleOf(page: string): string {
  return /<h1>(.*?)<\/h1>/s.exec(read(`pages/${page}.html`))?.[1] ?? "";
}

/** Until the script replaces it, this stands in for each figure. */
const fallback = "This figure needs JavaScript and the file langevin-lab.js, which has not loaded.";

/**
 * TeX between \( \) or \[ \] becomes MathML, so the page needs no script for it. The colour in
 * \textcolor is the name of a scheme or of a part of a step.
 */
function withMath(content: string): string {
  return content.replace(/\\([([])(.*?)\\[)\]]/gs, (_, opener: string, tex: string) =>
    katex
      .renderToString(tex, { output: "mathml", displayMode: opener === "[" })
      .replaceAll("mathcolor=", "data-ink="),
  );
}

/** Where there is room, a lesson's figure stands beside its text. */
function asLesson(page: string, content: string): string {
  const [before, figure, after] = content.split(/(<langevin-lab.*<\/langevin-lab>)/s);
  const index = course.indexOf(page);
  const [previous, next = "paper"] = [course[index - 1], course[index + 1]];
  const { title, pages } = parts.find((part) => page in part.pages) as CoursePart;
  const names = Object.keys(pages);
  const place = `${title} · ${names.indexOf(page) + 1} of ${names.length}`;
  return `<article class="lesson">
    <div><nav class="place" aria-label="Place in the course"><a href="lessons.html">${place}</a></nav>${before}</div>
    <div class="exhibit">${figure}</div>
    <div>${after}<nav class="turn" aria-label="Course">
      <a href="${previous ?? "lessons"}.html" rel="prev">← ${previous ? "Back" : "Contents"}</a>
      <a href="${next}.html" rel="next">Next: ${titleOf(next).replace(/^\d+\. /, "")}&nbsp;→</a>
    </nav></div>
  </article>`;
}

function contents(
  { title, summary, pages }: CoursePart,
  thumbnails: Record<string, string>,
): string {
  const item = ([page, line]: [string, string]): string =>
    `<li><a href="${page}.html">${thumbnails[page]}<span><b>${titleOf(page)}</b>${line}</span></a></li>`;
  return `<h2>${title}</h2><p>${summary}</p><ol class="path">${Object.entries(pages).map(item).join("")}</ol>`;
}

function filled(template: string, fillings: Record<string, () => string>): string {
  return template.replace(/{{(\w+)}}/g, (whole, name: string) => fillings[name]?.() ?? whole);
}

/** `thumbnails` holds the markup of a small picture for each page of the course. */
export function renderPage(page: string, thumbnails: Record<string, string>): string {
  const text = filled(linkTerms(withMath(read(`pages/${page}.html`))), {
    contents: () => parts.map((part) => contents(part, thumbnails)).join(""),
    glossary,
    readyFigures: examples.readyFigures,
    exercises: () => withMath(examples.exercises()),
    codeInput: () => 'type="text" autocomplete="off" autocapitalize="off" spellcheck="false"',
  })
    .replaceAll("</langevin-lab>", `<p class="fallback">${fallback}</p>$&`)
    .replace(/<button data[^>]*>[^<]*<\/button>[.,?]/g, '<span class="unbroken">$&</span>');
  return filled(read("layout.html"), {
    title: () => titleOf(page),
    navigation: () => navigation(page),
    content: () => (course.includes(page) ? asLesson(page, text) : text),
  });
}

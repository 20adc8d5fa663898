import { readFileSync } from "node:fs";
import katex from "katex";
import { encode } from "../../src/figure/link_code.js";
import { bestDenoising } from "../../src/shared/exact_run.js";
import { type CoursePart, course, parts } from "./course.js";
import { examples } from "./examples.js";
import { glossary, linkTerms } from "./terms.js";

// Turns a file of pages/ into a whole page.

const read = (file: string): string => readFileSync(new URL(`../${file}`, import.meta.url), "utf8");

/** Each entry of the menu, with the pages that belong to it. */
const menu = [
  { label: "Learn", page: "lessons", further: [...course, "exercises", "terms"] },
  { label: "Explore", page: "plane", further: [] },
  { label: "Pictures", page: "images", further: [] },
  { label: "Tables", page: "regression", further: [] },
  { label: "More", page: "more", further: ["paper", "race", "embed", "figures"] },
];

function navigation(shown: string): string {
  const links = menu.map(({ label, page, further }) => {
    const current = page === shown ? "page" : further.some((each) => each === shown) && "true";
    return `<a href="${page}.html"${current ? ` aria-current="${current}"` : ""}>${label}</a>`;
  });
  return links.join("");
}

function titleOf(page: string): string {
  return /<h1>(.*?)<\/h1>/s.exec(read(`pages/${page}.html`))?.[1] ?? "";
}

/** Until the script replaces it, this stands in for each figure. */
function fallback(script: string): string {
  return `<p class="fallback">This figure needs JavaScript and the file ${script}, which has not loaded.</p>`;
}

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
      <a class="action" href="${next}.html" rel="next">Next: ${titleOf(next).replace(/^\d+\. /, "")}&nbsp;→</a>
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

/** A line could otherwise break between a button or a formula and the mark that follows it. */
const beforePunctuation =
  /(<button data[^>]*>[^<]*<\/button>|<span class="katex">(?:(?!<\/math>).)*<\/math><\/span>)[.,?:]/g;

function filled(template: string, fillings: Record<string, () => string>): string {
  return template.replace(/{{(\w+)}}/g, (whole, name: string) => fillings[name]?.() ?? whole);
}

/** `thumbnails` holds the markup of a small picture for each page of the course. */
export function renderPage(page: string, thumbnails: Record<string, string>): string {
  // With the smaller script, the front page starts to move sooner.
  const script = page === "index" ? "langevin-plane.js" : "langevin-lab.js";
  const text = filled(linkTerms(withMath(read(`pages/${page}.html`))), {
    contents: () => parts.map((part) => contents(part, thumbnails)).join(""),
    glossary,
    denoising: () => encode(1, { view: "image", ...bestDenoising }),
    readyFigures: examples.readyFigures,
    exercises: () => withMath(examples.exercises()),
    codeInput: () => 'type="text" autocomplete="off" autocapitalize="off" spellcheck="false"',
  })
    .replaceAll("</langevin-lab>", `${fallback(script)}$&`)
    .replace(beforePunctuation, '<span class="unbroken">$&</span>');
  return filled(read("layout.html"), {
    title: () => titleOf(page),
    script: () => script,
    navigation: () => navigation(page),
    content: () => (course.includes(page) ? asLesson(page, text) : text),
  });
}

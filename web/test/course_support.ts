import { readFileSync } from "node:fs";
import { root } from "../../scripts/shell.js";
import { course, planeSettingsIn } from "../site/build/course.js";
import { changeOf } from "../site/try_buttons.js";

export const sourceOf = (page) => readFileSync(`${root}web/site/pages/${page}.html`, "utf8");
export const settingsOf = (page) => planeSettingsIn(sourceOf(page));
/** The pages whose figure is one of the plane, and not a study. */
export const planePages = course.filter(settingsOf);

/** What each button on a page sets. */
export function triesIn(source) {
  return [...source.matchAll(/<button[^>]*>/g)].map(([button]) =>
    changeOf(
      Object.fromEntries(
        [...button.matchAll(/data-(\w+)="(.*?)"/g)].map(([, name, text]) => [name, text]),
      ),
    ),
  );
}

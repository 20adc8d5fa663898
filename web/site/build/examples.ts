import { escaped } from "../../src/support/helpers.js";
import { type ReadyFigure, readyFigures } from "../ready_figures.js";
import { snippetOf, tagText } from "../tag_text.js";
import { type Exercise, exercises } from "./exercises.js";

// The markup of the pages that hold many small figures. These figures stay out of the address.

function readyFigure({ title, text, attributes }: ReadyFigure, index: number): string {
  return `<section class="example">
    <h2>${title}</h2>
    <p>${text}</p>
    ${tagText(attributes)}
    <pre id="snippet-${index}" tabindex="0">${escaped(snippetOf(attributes))}</pre>
    <button type="button" data-copies="snippet-${index}" aria-label="Copy the lines of “${title}”">Copy</button>
  </section>`;
}

function exercise(
  { id, title, task, reason, attributes, rule, answer }: Exercise,
  index: number,
): string {
  const figure = {
    speed: "200",
    ...attributes,
    rule,
    show: "marginals verdict",
    controls: "potential rule play",
  };
  return `<section class="example exercise" id="${id}">
    <h2>${index + 1}. ${title}</h2>
    <p>${task}</p>
    ${tagText(figure)}
    <button type="button" name="again">Back to the first rule</button>
    <details>
      <summary>Answer</summary>
      <pre tabindex="0">${escaped(answer)}</pre>
      <p>${reason}</p>
      <button type="button" name="answer">Run the answer</button>
    </details>
  </section>`;
}

export const examples = {
  readyFigures: () => readyFigures.map(readyFigure).join(""),
  exercises: () => exercises.map(exercise).join(""),
};

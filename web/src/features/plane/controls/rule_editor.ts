import { live } from "lit/directives/live.js";
import { html, nothing, type TemplateResult } from "lit/html.js";
import { schemesOnPlane } from "../../../shared/plane_schemes.js";
import { langevinRule } from "../../../shared/samplers.js";
import { shortened } from "../../../support/format.js";
import { choice } from "../../../ui/controls/fields.js";
import { unfoldedFor } from "../../../ui/controls/unfolded.js";
import type { SchemeName } from "../../../ui/schemes.js";
import type { Mistake } from "../refusals.js";
import { maxRuleLength } from "../settings.js";
import type { PlaneEvent, PlaneState } from "../state.js";
import { marked } from "./code_field.js";

export interface RuleEditor {
  state: PlaneState;
  /** The scheme on screen, and its rule if the language can state it. */
  running: { scheme: SchemeName; rule: string | undefined } | undefined;
  mistake: Mistake | undefined;
  /** An earlier rule is running in its place. */
  isBehind: boolean;
  /** The author has asked for the editor by name, so it is not folded away. */
  isWanted: boolean;
  dispatch(event: PlaneEvent): void;
}

const words =
  "Words: x, tau, U(p), grad(p), smoothGrad(p), prox(p, s), normal(), uniform(), dot(p, q), if(c, a, b), keep v = 0, repeat 5 { … }.";

function adviceOf({ state: { figure }, running }: RuleEditor): string {
  if (figure.schemes.includes("rule"))
    return "Whatever x is after the last line is a chain’s next point.";
  if (!running) return "This is the Langevin step.";
  const { label } = schemesOnPlane[running.scheme];
  return running.rule
    ? `This is the rule of ${label}. Change it, and the chains follow yours.`
    : `${label} cannot be written as a rule, so this is the Langevin step. Change it, and the chains follow yours.`;
}

function earlierRules({ state: { leftRules }, dispatch }: RuleEditor): unknown {
  if (leftRules.length === 0) return nothing;
  return choice({
    name: "earlier-rule",
    label: "Earlier",
    value: "none",
    options: {
      none: "Bring back an earlier rule…",
      ...Object.fromEntries(leftRules.map((rule, i) => [`rule ${i}`, shortened(rule, 60)])),
    },
    onChange: (chosen) => dispatch({ type: "earlier-rule", index: Number(chosen.split(" ")[1]) }),
  });
}

export function ruleEditor(editor: RuleEditor): TemplateResult {
  const { state, running, mistake, isBehind, isWanted, dispatch } = editor;
  const isRunning = state.figure.schemes.includes("rule");
  const text = (isRunning ? state.figure.rule : running?.rule) ?? langevinRule;
  const onInput = ({ target }: Event): void =>
    dispatch({ type: "rule", rule: (target as HTMLTextAreaElement).value });
  // A text area cannot mark a part of its text, so a copy behind it does. The copy sets its height too.
  return html`<details class="rule-editor" part="editor" data-part="rule" ${unfoldedFor(isRunning || isWanted)}>
    <summary>Write the step yourself</summary>
    <div class="editor">
      <pre aria-hidden="true">${mistake?.span ? marked(text, mistake.span) : text}${"\n"}</pre>
      <textarea
        class="code"
        name="rule"
        aria-label="Rule of one step"
        aria-invalid=${mistake !== undefined}
        autocomplete="off"
        autocorrect="off"
        autocapitalize="off"
        spellcheck="false"
        rows="2"
        maxlength=${2 * maxRuleLength}
        .value=${live(text)}
        @input=${onInput}
      ></textarea>
    </div>
    <p class="problem" role="status">${mistake?.message} ${mistake && isBehind ? "The last good step keeps running." : nothing}</p>
    ${earlierRules(editor)}
    <p class="hint">${adviceOf(editor)} ${words}</p>
  </details>`;
}

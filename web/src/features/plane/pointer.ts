import type { Point } from "../../../../wasm/src/types.js";
import { clamp } from "../../support/helpers.js";
import type { Window } from "./job/framing.js";
import { type Parameter, parametersIn, writeParameters } from "./parameters.js";
import type { PlaneFigure } from "./settings.js";

// The parameters that a figure's `pointer` names take the pointer's place in the plot.

/** Those for x and for y. Undefined if the figure names none, or one that it lacks. */
function pointedIn({ pointer, parameters }: PlaneFigure): Parameter[] | undefined {
  const all = parametersIn(parameters) ?? [];
  const found = (pointer ?? []).flatMap((name) => all.filter((each) => each.name === name));
  return found.length === pointer?.length ? found : undefined;
}

export function followsPointer(figure: PlaneFigure): boolean {
  return pointedIn(figure) !== undefined;
}

export function pointerWarning(figure: PlaneFigure): string | undefined {
  const names = parametersIn(figure.parameters)?.map(({ name }) => name);
  const missing = names && figure.pointer?.find((name) => !names.includes(name));
  return missing && `The pointer moves nothing, since there is no parameter “${missing}”.`;
}

/** The figure's parameters with the pointer at this point. They stay in the window and in their ranges. */
export function parametersAt(figure: PlaneFigure, window: Window, point: Point): string {
  const moved = (parametersIn(figure.parameters) ?? []).map((parameter) => {
    const axis = figure.pointer?.indexOf(parameter.name) ?? -1;
    if (axis < 0) return parameter;
    const { low, high } = window[axis];
    // Rounding to a thousandth of the window keeps the number short in the text and in links.
    const digits = clamp(Math.ceil(3 - Math.log10(high - low)), 0, 20);
    const value = Number(clamp(point[axis], low, high).toFixed(digits));
    return { ...parameter, value: parameter.ends ? clamp(value, ...parameter.ends) : value };
  });
  return writeParameters(moved);
}

/** The arrow keys stand in for the pointer. Each press moves it by a tenth of the window. */
export function arrowKeys(
  figure: PlaneFigure,
  window: Window,
  onPoint: (point: Point) => void,
): Record<string, () => void> {
  const pointed = pointedIn(figure);
  if (!pointed) return {};
  const moveBy =
    (...steps: Point) =>
    (): void =>
      onPoint(
        window.map(
          ({ low, high }, i) => (pointed[i]?.value ?? 0) + (steps[i] * (high - low)) / 10,
        ) as Point,
      );
  const across = { arrowleft: moveBy(-1, 0), arrowright: moveBy(1, 0) };
  return pointed.length > 1
    ? { ...across, arrowup: moveBy(0, 1), arrowdown: moveBy(0, -1) }
    : across;
}

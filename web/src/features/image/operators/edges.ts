import type { ImageFigure } from "../settings.js";
import type { edgeLabels } from "./settings.js";

export type Edges = keyof typeof edgeLabels;
type Blurred = Pick<ImageFigure, "model" | "operator">;

/** Those of the figure's blur, if it has one. */
export function edgesOf({ model, operator }: Blurred): Edges | undefined {
  return operator && "boundary" in operator ? operator.boundary : model.blur?.boundary;
}

/**
 * Open edges make x larger than y, and then there can be no ridge. They also leave its corners
 * unseen, which have no mean under a log prior unless they are bounded.
 */
export function withEdges({ model, operator }: Blurred, boundary: Edges): Blurred {
  const isOpen = boundary === "open" && !!edgesOf({ model, operator });
  const ridge = isOpen ? 0 : model.ridge;
  const bounds = isOpen && model.prior && { lower: model.lower ?? 0, upper: model.upper ?? 1 };
  return {
    model: { ...model, ...bounds, ridge, blur: model.blur && { ...model.blur, boundary } },
    operator: operator && "boundary" in operator ? { ...operator, boundary } : operator,
  };
}

/** A new blur keeps the edges of the last one. The blur of a real photo reaches beyond its frame. */
export function edgesForNewBlur(figure: ImageFigure): Edges {
  return (
    edgesOf(figure) ?? (figure.mode === "observed" && figure.picture === "own" ? "open" : "reflect")
  );
}

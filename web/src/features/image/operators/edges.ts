import type { ImageFigure } from "../settings.js";
import type { edgeLabels } from "./settings.js";

export type Edges = keyof typeof edgeLabels;
type Blurred = Pick<ImageFigure, "model" | "operator">;

/** Those of the figure's blur, if it has one. */
export function edgesOf({ model, operator }: Blurred): Edges | undefined {
  return operator && "boundary" in operator ? operator.boundary : model.blur?.boundary;
}

/** Open edges make x larger than y, and then there can be no ridge. */
export function withEdges({ model, operator }: Blurred, boundary: Edges): Blurred {
  const ridge = boundary === "open" && edgesOf({ model, operator }) ? 0 : model.ridge;
  return {
    model: { ...model, ridge, blur: model.blur && { ...model.blur, boundary } },
    operator: operator && "boundary" in operator ? { ...operator, boundary } : operator,
  };
}

/** A new blur keeps the edges of the last one. The blur of a real photo reaches beyond its frame. */
export function edgesForNewBlur(figure: ImageFigure): Edges {
  return (
    edgesOf(figure) ?? (figure.mode === "observed" && figure.picture === "own" ? "open" : "reflect")
  );
}

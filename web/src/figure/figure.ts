/** One plain object describes a figure. Each feature says which further fields its own have. */
export interface Figure {
  view: string;
  study?: string;
}

/** Figures of one name share a view. */
export function nameOf(figure: Figure): string {
  return figure.study ?? figure.view;
}

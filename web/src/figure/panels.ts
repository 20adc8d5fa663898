import * as v from "valibot";
import { oneOf } from "../../../wasm/src/check.js";
import { keysOf } from "../support/helpers.js";
import { type Attributes, asWords } from "./attributes.js";

/** What `show` can list in each view, with the words by which the builder offers it. */
export const panelLabels = {
  plane: {
    plot: "Plot",
    cloud: "Plot without axes",
    marginals: "Histograms along the axes",
    trail: "One chain’s trail",
    key: "Labels on the marks",
    counter: "Counter",
    warnings: "Warnings",
    step: "The last step, for one chain",
    trace: "Trace",
    autocorrelation: "Autocorrelation",
    diagnosis: "Effective sample size and R-hat",
    distance: "Distance to the target",
    moments: "Moments",
    remarks: "Acceptance rate and the like",
    verdict: "Is it the target’s law?",
  },
  image: {
    wipe: "Wipe from observed to mean",
    observed: "Observed",
    mean: "Mean",
    uncertainty: "Uncertainty",
    sample: "Sample",
    mode: "Mode",
    profile: "One row’s profile",
    counter: "Counter",
  },
  regression: {
    coefficients: "Coefficients",
    joint: "Two coefficients together",
    table: "Table",
    fit: "Observed against predicted, and residuals",
    prediction: "A new row’s prediction",
    key: "Key",
    counter: "Counter",
  },
  study: {
    plot: "Moving chains",
    key: "Labels on the marks",
    counter: "Counter",
    pictures: "Pictures",
    charts: "Charts",
    tables: "Tables",
  },
};

type ViewName = keyof typeof panelLabels;
export type PanelOf<View extends ViewName> = keyof (typeof panelLabels)[View] & string;

/** A figure's field `show`. Without it, a view has its usual layout. */
export function showField<View extends ViewName>(
  view: View,
): v.OptionalSchema<v.GenericSchema<PanelOf<View>[]>, undefined> {
  const names = keysOf(panelLabels[view]);
  const some = `a list with some of ${names.join(", ")}`;
  return v.optional(
    v.pipe(v.array(oneOf(names), some), v.minLength(1, some), v.maxLength(20, some)),
  );
}

export function showAttribute(view: ViewName): Attributes {
  const names = Object.keys(panelLabels[view]);
  const read = (text: string): string[] | undefined => {
    const words = [...new Set(asWords(text))];
    const unknown = words.find((word) => !names.includes(word));
    if (unknown === undefined) return words.length > 0 ? words : undefined;
    throw new Error(`show must be some of ${names.join(", ")}; got “${unknown.slice(0, 30)}”.`);
  };
  return { show: { show: read } };
}

/** For a panel that the usual layout has too. */
export function shows<Panel extends string>({ show }: { show?: Panel[] }, panel: Panel): boolean {
  return show?.includes(panel) ?? true;
}

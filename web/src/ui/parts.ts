/** What the attribute `controls` can list. Each marks its place in a view with `data-part`. */
export const partLabels = {
  play: "Play, step and restart",
  speed: "Speed",
  potential: "The typeset potential",
  target: "Target or picture",
  model: "Weight, noise, blur and formula",
  parameters: "Sliders of the parameters",
  scheme: "Scheme",
  rule: "The editor of the step",
  step: "Step",
  chains: "Chains",
  more: "More settings",
  statistics: "Statistics and diagnostics",
  tools: "Sharing and full screen",
};

export type Part = keyof typeof partLabels;
export const allParts = Object.keys(partLabels) as Part[];

export function readParts(attribute: string | null): Part[] {
  const names = (attribute ?? "all").split(/[\s,]+/).filter(Boolean);
  // As on <video>, the bare attribute asks for the controls.
  if (names.length === 0 || names.join() === "all") return allParts;
  if (names.join() === "none") return [];
  const unknown = names.find((name) => !Object.hasOwn(partLabels, name));
  if (unknown === undefined) return names as Part[];
  throw new Error(
    `controls must be "all", "none" or some of ${allParts.join(", ")}; got "${unknown.slice(0, 30)}".`,
  );
}

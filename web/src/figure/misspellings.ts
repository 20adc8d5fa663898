import catalogue from "core:catalogue";

const schemeSettings = Object.keys(catalogue.sampler).map((name) => name.toLowerCase());
/** Other fields of a figure that have no attribute of their own. */
const onlyInFigure =
  /^(skrock-?smoothing|burn-?in|samples|accuracy|display|distance|diagnostics|center|mode|model|target|blur|ridge|tv|pixel|table|response|features|pair|region|cut|estimate-?weight|settings)$/;
/** HTML's own, and those that pages often leave on any tag. */
const harmless =
  /^(id|class|style|title|slot|part|role|lang|dir|hidden|inert|tabindex|width|height|name|align|key|ref|markdown)$/;

/** Names that an author may well guess, with the attribute that they mean. */
const guesses: Record<string, string> = {
  potential: "formula",
  u: "formula",
  tau: "step",
  constraint: "within",
  domain: "within",
  params: "parameters",
  panels: "show",
  sampler: "scheme",
};

/** How many letters must be added, dropped, changed or swapped to turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swaps = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        changed,
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        swaps ? rows[i - 2][j - 2] + 1 : changed,
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/**
 * A warning for each attribute that looks meant for the figure, but that it does not know. Pages and
 * frameworks add attributes of their own, so any other is left alone. `ofOthers` are those that some
 * figure takes.
 */
export function attributeWarnings(
  present: string[],
  known: string[],
  ofOthers: string[],
): string[] {
  return present.flatMap((name) => {
    if (known.includes(name) || harmless.test(name) || name.length > 30) return [];
    if (ofOthers.includes(name))
      return [`The attribute “${name}” does not apply to this figure, and is ignored.`];
    const ignored = `The attribute “${name}” is not known, and is ignored.`;
    if (Object.hasOwn(guesses, name) && known.includes(guesses[name]))
      return [`${ignored} Did you mean “${guesses[name]}”?`];
    if (onlyInFigure.test(name) || schemeSettings.includes(name.replaceAll("-", "")))
      return [`${ignored} Set it inside the attribute “figure”.`];
    const allowed = name.length > 4 ? 2 : 1;
    const isNear = (each: string): boolean =>
      editDistance(name, each) <= allowed || name.replace(/[-_]?size$/, "") === each;
    const [nearest] = known
      .filter(isNear)
      .sort((a, b) => editDistance(name, a) - editDistance(name, b));
    return nearest ? [`${ignored} Did you mean “${nearest}”?`] : [];
  });
}

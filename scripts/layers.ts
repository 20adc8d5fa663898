// The folders of core/langevin/ stand in layers. A file may include its own folder and the layers
// below it, so there can be no cycle between folders.

/** From the top down. */
const layers = [
  ["estimates", "references"],
  ["runs"],
  ["schemes"],
  ["moves"],
  ["potentials"],
  ["terms", "notes", "quadrature"],
  ["operators", "losses", "priors", "total_variation", "formulas", "statistics"],
  ["random", "settings"],
  ["simd", "support"],
];

/** The text of each file, by its path within core/langevin/. */
type Sources = Map<string, string>;

function folderOf(path: string): string | undefined {
  return path.includes("/") ? path.split("/")[0] : undefined;
}

function depthOf(folder: string | undefined): number {
  return layers.findIndex((layer) => layer.some((name) => name === folder));
}

/** A public header belongs to no folder, and stands for whatever it includes. */
function internalIncludes(path: string, sources: Sources): string[] {
  const lines = sources.get(path)?.matchAll(/^#include "langevin\/(.+)"/gm) ?? [];
  return [...lines].flatMap(([, included]) =>
    folderOf(included) ? [included] : internalIncludes(included, sources),
  );
}

function faultsOf(path: string, sources: Sources): string[] {
  const folder = folderOf(path);
  if (!folder) return [];
  if (depthOf(folder) < 0) return [`${path}: give ${folder}/ a layer in scripts/layers.ts.`];
  return internalIncludes(path, sources).flatMap((included) => {
    const other = folderOf(included);
    if (folder === "schemes" && other === "schemes")
      return [`${path} includes another scheme, ${included}. What schemes share goes in moves/.`];
    if (other === folder || depthOf(other) > depthOf(folder)) return [];
    return [`${path} includes ${included}, but ${other}/ does not lie below ${folder}/.`];
  });
}

/** A sentence for each include that breaks the layers. */
export function layerFaults(sources: Sources): string[] {
  return [...sources.keys()].flatMap((path) => faultsOf(path, sources));
}

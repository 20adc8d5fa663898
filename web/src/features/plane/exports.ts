import type { Positions } from "../../../../wasm/src/core.js";
import { npyOf } from "../../../../wasm/src/pictures/npy_writer.js";
import { schemesOnPlane } from "../../shared/plane_schemes.js";
import type { Export } from "../../shared/view.js";
import { exactly } from "../../support/format.js";
import type { SchemeName } from "../../ui/schemes.js";

/** Every chain's position, as a table with the columns x and y. */
export function cloudExports(scheme: SchemeName, fetchCloud: () => Promise<Positions>): Export[] {
  const { label } = schemesOnPlane[scheme];
  const csv = ({ x, y }: Positions): string =>
    `x,y\n${Array.from(x, (_, i) => `${exactly(x[i])},${exactly(y[i])}\n`).join("")}`;
  const npy = ({ x, y }: Positions): BlobPart =>
    npyOf(
      new Float32Array(2 * x.length).map((_, i) => (i % 2 === 0 ? x : y)[i >> 1]),
      [x.length, 2],
    );
  return [
    {
      label: `${label} samples, CSV`,
      file: `${scheme}.csv`,
      content: () => fetchCloud().then(csv),
    },
    {
      label: `${label} samples, .npy`,
      file: `${scheme}.npy`,
      content: () => fetchCloud().then(npy),
    },
  ];
}

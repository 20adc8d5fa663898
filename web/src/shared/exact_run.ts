/** How the Images page opens. A stored figure that leaves these out has the format's own defaults. */
export const exactRun = {
  scheme: "auto",
  estimateWeight: true,
  burnIn: 200,
  samples: 30_000,
} as const;

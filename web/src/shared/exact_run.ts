/** An exact run with an estimated weight. A stored figure that leaves these out has the format's own defaults. */
export const exactRun = {
  scheme: "auto",
  estimateWeight: true,
  burnIn: 200,
  samples: 30_000,
} as const;

/** The log priors take several times as long for a sample. */
export const samplesUnderLogPriors = 12_000;

/** The task Denoise. */
export const bestDenoising = {
  ...exactRun,
  samples: samplesUnderLogPriors,
  model: { prior: "second-order" },
} as const;

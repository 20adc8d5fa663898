import type { Setting } from "core:catalogue";
import type { Limit } from "../support/limit.js";

/** What a figure accepts. Within these, no figure hangs the page or exhausts its memory. */
export const limits = {
  coordinate: { min: -1000, max: 1000 },
  spread: { min: 0, max: 1000 },
  weight: { min: 0, max: 10_000 },
  step: { min: 1e-12, max: 1000 },
  chains: { min: 1, max: 1_000_000, whole: true },
  seed: { min: 0, max: 4_294_967_295, whole: true },
  speed: { min: 0.1, max: 1_000_000 },
  noise: { min: 1e-4, max: 1000 },
  ridge: { min: 0, max: 1_000_000 },
  blurSize: { min: 1, max: 15, whole: true },
  blurSigma: { min: 0.1, max: 10 },
  /** Open edges add a margin to the longest side. */
  pixel: { min: 0, max: 575, whole: true },
  side: { min: 1, max: 512, whole: true },
  imageChains: { min: 1, max: 16, whole: true },
  accuracy: { min: 1e-6, max: 1000 },
  burnIn: { min: 0, max: 100_000_000, whole: true },
  samples: { min: 1, max: 100_000_000, whole: true },
} satisfies Record<string, Limit>;

export function declaredLimit({ kind, low, high }: Setting): Limit {
  return {
    min: kind === "positive" ? 1e-12 : low,
    max: high,
    whole: kind === "whole" || kind === "odd",
  };
}

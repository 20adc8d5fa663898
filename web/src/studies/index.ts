import { imageStudy } from "./paper_images.js";
import { convergenceStudy, penaltyStudy } from "./paper_plane.js";
import { imageTimingStudy, planeTimingStudy } from "./paper_timing.js";

export const studies = {
  "paper-penalty": penaltyStudy,
  "paper-identity": convergenceStudy("identity"),
  "paper-difference": convergenceStudy("difference"),
  "paper-plane-timing": planeTimingStudy,
  "paper-denoising": imageStudy("denoising"),
  "paper-deconvolution": imageStudy("deconvolution"),
  "paper-image-timing": imageTimingStudy,
};

export type StudyName = keyof typeof studies;

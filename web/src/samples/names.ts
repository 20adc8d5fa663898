export const sampleLabels = {
  camera: "Photographer",
  astronaut: "Astronaut",
  coins: "Coins",
  text: "Handwriting",
};

export type SampleName = keyof typeof sampleLabels;

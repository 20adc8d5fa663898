import { nameOf } from "../src/figure/figure.js";

// Neither a link nor a snippet holds a visitor's own picture or table.

/** Which of the two the figure needs, if any. */
export function ownDataOf(figure: object | undefined): "picture" | "table" | undefined {
  return (["picture", "table"] as const).find((field) => Object(figure)[field] === "own");
}

/** How to embed such a figure all the same, and the tag that does it. */
export function embeddingAdvice(figure: object | undefined): [advice: string, tag: string] {
  const file = `langevin-${nameOf(Object(figure))}-figure.html`;
  return [
    `A snippet cannot hold your ${ownDataOf(figure)}, but a saved page can. Under “Share and save”, choose “Save as one HTML file”. Put that file beside your page, and paste this:`,
    `<iframe src="${file}" title="Langevin Lab figure" width="100%" height="720" allow="fullscreen"></iframe>`,
  ];
}

import type { TemplateResult } from "lit/html.js";
import type { Run } from "../../../runtime/run_loop.js";
import { percent } from "../../../support/format.js";
import type { Palette } from "../../../ui/draw/palette.js";
import { picturePanel } from "../../../ui/picture_panel.js";

export function picturesPanels(
  { settings, lead }: Run<"pictures">,
  palette: Palette,
): TemplateResult[] {
  const plain = { colours: "grey", hasScale: false } as const;
  const chains = lead.snapshot.lanes.map(({ picture, acceptance }, i) => {
    const title = settings.lanes[i].title ?? "";
    const accepted =
      acceptance === undefined ? "never rejects" : `${percent(acceptance)} accepted so far`;
    const plot = {
      ...plain,
      title,
      meaning: "the picture at which one chain stands",
      picture,
      outline: settings.outline,
    };
    return picturePanel(plot, palette, settings.iterationsPerDraw ? undefined : accepted);
  });
  const [mask] = settings.problem.model.operators ?? [];
  const observed = {
    ...plain,
    title: "Observed",
    meaning: "the noisy picture that is given",
    picture: lead.scene,
    keep: mask?.kind === "mask" ? mask.keep.pixels : undefined,
  };
  return [picturePanel(observed, palette, settings.iterationsPerDraw ? undefined : ""), ...chains];
}

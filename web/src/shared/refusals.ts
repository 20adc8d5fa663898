import { schemes } from "../ui/schemes.js";

export const earlierResultsNote = "The faded results belong to the earlier settings.";

/** The core's messages name its fields and schemes, and the page has labels for those. */
export function inPageWords(message: string | undefined): string | undefined {
  return message
    ?.replace(/(?:sampler\.scheme )?"([a-z-]+)"/g, (all, name: string) =>
      Object.hasOwn(schemes, name) ? schemes[name as keyof typeof schemes].label : all,
    )
    .replace(/^model\./, "The ")
    .replaceAll("model.", "the ");
}

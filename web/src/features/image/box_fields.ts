import type { TemplateResult } from "lit/html.js";
import type { Region, Size } from "../../../../wasm/src/core.js";
import { numberField } from "../../ui/controls/number_field.js";
import { boxInside } from "./boxes.js";

export interface BoxFields {
  /** Begins each field's name. */
  prefix?: string;
  box: Region;
  whole: Size;
  longest?: number;
  onChange(box: Region): void;
}

/** The keyboard's way to drag out a box. */
export function boxFields({
  prefix = "",
  box,
  whole,
  longest = Infinity,
  onChange,
}: BoxFields): TemplateResult[] {
  const fields: [keyof Region, string, number, number][] = [
    ["left", "Left", 0, whole.width - 1],
    ["top", "Top", 0, whole.height - 1],
    ["width", "Width", 1, Math.min(whole.width - box.left, longest)],
    ["height", "Height", 1, Math.min(whole.height - box.top, longest)],
  ];
  return fields.map(([name, label, min, max]) =>
    numberField({
      name: prefix + name,
      label,
      value: box[name],
      limit: { min, max, whole: true },
      onChange: (value) => onChange(boxInside(whole, { ...box, [name]: value })),
    }),
  );
}

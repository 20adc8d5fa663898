import { readdirSync, readFileSync } from "node:fs";
import { root } from "./shell.js";

function section(title: string, text: string): string {
  return `== ${title} ==\n\n${text.trim()}\n`;
}

function licenceOf(name: string): string {
  const folder = `${root}node_modules/${name}`;
  const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  if (file) return readFileSync(`${folder}/${file}`, "utf8");
  const { license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  return `Licence: ${license}. Author: ${author?.name ?? author}.`;
}

/** The npm packages that these bundled files belong to. */
export function packagesOf(inputs: string[]): string[] {
  const names = inputs.map((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1]);
  return [...new Set(names)].filter((name) => name !== undefined).sort();
}

/** Our licence, and the notices of the C++ libraries, the sample pictures and these packages. */
export function noticesFor(packages: string[]): string {
  const byText = new Map<string, string[]>();
  for (const name of packages)
    byText.set(licenceOf(name), [...(byText.get(licenceOf(name)) ?? []), name]);
  const own = (path: string): string => readFileSync(`${root}${path}`, "utf8");
  return [
    section("Langevin Lab", own("LICENSE")),
    ...readdirSync(`${root}licenses`).map((file) =>
      section(file.replace(".txt", ""), own(`licenses/${file}`)),
    ),
    section("Sample pictures", own("web/src/shared/samples/README.md")),
    ...[...byText].map(([text, names]) => section(names.join(", "), text)),
  ].join("\n");
}

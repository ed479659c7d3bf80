// The pages of the manual, and their code blocks.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./yarns.mjs";

export const read = (page) => readFileSync(join(ROOT, page), "utf8");

export const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .sort();

/** The note above a block that needs more than a shell, and has a test of its own. */
export const RECIPE = "run by recipes.test.mjs";
export const WORKFLOW = "run by pull-requests.test.mjs";

/** Each fenced block, with the heading that it is under and the `<!-- note -->` on the line above it. */
export function blocksOf(page) {
  const whole = read(page);
  const parts = /^#+ (?<title>[^\n]*)|^(?:<!-- (?<note>[^\n]*) -->\n)? *```(?<kind>\w*)\n(?<text>.*?)^ *```$/gms;
  const blocks = [];
  let heading;
  for (const { groups, index } of whole.matchAll(parts)) {
    const { title, note, kind, text } = groups;
    if (title) heading = title;
    else blocks.push({ heading, note, kind, text, place: `${page}:${whole.slice(0, index).split("\n").length}` });
  }
  return blocks;
}

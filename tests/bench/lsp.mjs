// Times the language server at 1,000 workspaces, through the protocol's own client, and prints Markdown.
import { readFileSync } from "node:fs";
import { CAPABLE, Editor } from "../e2e/support/editor.mjs";
import { ENGINE, PLUGIN } from "../e2e/support/project.mjs";
import { filesOf, monorepo, SIZES } from "./monorepo.mjs";
import { ms, percentile, ROUNDS, row, table } from "./timing.mjs";

const EDITS = 10_000;
const MANIFEST = "packages/ws-00500/package.json";
const REFERENCE = '"catalog:stable"';

const published = (editor, name) =>
  new Promise((resolve) => {
    editor.onPublished = (each) => each === name && resolve();
  });

function megabytes({ server }) {
  const kibibytes = readFileSync(`/proc/${server.pid}/status`, "utf8").match(/VmRSS:\s+(\d+)/)[1];
  return ((Number(kibibytes) * 1024) / 1e6).toFixed(0);
}

/** From starting the process to the arrival of a manifest's finding. */
async function firstFindings(label, command) {
  const times = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const start = performance.now();
    const editor = new Editor(project, command);
    await Promise.all([published(editor, MANIFEST), editor.initialize()]);
    times.push(performance.now() - start);
    await editor.quit();
  }
  const warm = times.slice(1);
  row(label, ms(percentile(warm, 0.5)), ms(percentile(warm, 0.95)));
}

/** Each keystroke breaks a reference or mends it, and is timed until its findings and the next answer are there. */
async function typing(label, count, { capabilities = CAPABLE, alsoOpen = [], name = MANIFEST, texts } = {}) {
  const [from, to] = texts ?? [REFERENCE, '"catalog:stabl"'];
  const editor = new Editor(project);
  await editor.initialize({ capabilities });
  for (const each of [MANIFEST, ...alsoOpen]) await editor.open(each);
  await editor.findings();

  const times = [];
  const sizes = [];
  for (let edit = 1; edit <= count; edit++) {
    const start = performance.now();
    const findings = published(editor, name);
    await (edit % 2 ? editor.type(name, from, to) : editor.type(name, to, from));
    await Promise.all([findings, editor.ask("completion", MANIFEST, '"cat|alog:')]);
    times.push(performance.now() - start);
    if (edit % (EDITS / 5) === 0) sizes.push(megabytes(editor));
  }
  await editor.quit();
  row(label, ms(percentile(times, 0.5)), ms(percentile(times, 0.95)));
  return sizes;
}

const project = await monorepo(SIZES.large);
project.write({ [MANIFEST]: project.read(MANIFEST).replace(REFERENCE, '"^1.0.0"') });

table("Language server, on large", "Median", "95th percentile");
await firstFindings("First findings", [ENGINE, "lsp"]);
await firstFindings("First findings, through Node and the plugin", [process.execPath, PLUGIN, "lsp"]);
const sizes = await typing("A keystroke in a manifest", EDITS);
await typing("The same, with `catalogs.yml` open", 500, { alsoOpen: ["catalogs.yml"] });
await typing("The same, in an editor that watches no files", 500, { capabilities: {} });
await typing("A keystroke in `catalogs.yml`", 500, { name: "catalogs.yml", texts: ["^2.0.0", "^2.0.10"] });

for (const name of Object.keys(filesOf(SIZES.large)))
  project.write({ [name]: project.read(name).replaceAll('"catalog:stable/a"', '"^1.0.0"') });
await typing("A keystroke in a manifest, with 6,250 findings elsewhere", 500);
console.log(`\nResident memory after each ${EDITS / 5} edits: ${sizes.join(", ")} MB`);

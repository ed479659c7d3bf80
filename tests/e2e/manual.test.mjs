// Holds the manual to its own links, and the reference to the commands, flags and problem codes that exist.
import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import { pagesIn, read } from "./support/pages.mjs";
import { ok, Project, ROOT } from "./support/project.mjs";

const PAGES = ["README.md", "CHANGELOG.md", ...pagesIn("docs")];

const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const sorted = (names) => [...new Set(names)].sort();
const proseOf = (page) => read(page).replace(/^ *```.*?^ *```$/gms, "");

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  all(proseOf(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const linksOf = (page) =>
  all(proseOf(page), /\]\((?!https?:)([^)]+)\)/g).map((link) => {
    const [path, anchor] = link.split("#");
    return { link, anchor, file: path ? posix.join(posix.dirname(page), path) : page };
  });

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /\.(cs|ts|mjs)$/.test(name))
    .map((name) => read(`${folder}/${name}`))
    .join("\n");

test("every link leads to a file, and to a heading in it", () => {
  const works = ({ file, anchor }) => existsSync(join(ROOT, file)) && (!anchor || anchorsOf(file).includes(anchor));
  const broken = PAGES.flatMap((page) => linksOf(page).flatMap((each) => (works(each) ? [] : `${page}: ${each.link}`)));
  assert.deepEqual(broken, []);
});

test("the index links to every page", () => {
  const linked = linksOf("docs/README.md").map(({ file }) => file);
  assert.deepEqual(sorted([...linked, "docs/README.md", "README.md"]), sorted(PAGES));
});

test("the pages that the code names exist", () => {
  const named = all(["native", "plugin-shim", ".ci"].map(sourcesIn).join("\n"), /\b(docs\/[\w/-]+\.md)/g);
  assert.ok(named.includes("docs/guides/constraints.md"));
  assert.deepEqual(
    named.filter((page) => !PAGES.includes(page)),
    [],
  );
});

test("the reference has each problem code once, with a cause and a fix, and no other", () => {
  const source = sourcesIn("native");
  const constants = Object.fromEntries(
    [...source.matchAll(/const string (\w+) = "([a-z-]+)";/g)].map(([, name, value]) => [name, value]),
  );
  // The code is the first argument of Error, Warning and Harm, and follows the severity where that varies.
  const places =
    /(?:\b(?:Error|Warning|new Harm)\(|\bnew(?: Diagnostic)?\(\s*(?:severity|[^,()]*Severity\.\w+),)\s*([^,\s]+),/g;
  const codes = all(source, places)
    .filter((word) => word !== "code" && word !== "harm.Code")
    .map((word) => word.match(/^"(.*)"$/)?.[1] ?? constants[word.split(".").at(-1)] ?? assert.fail(`What is ${word}?`));
  const rows = all(read("docs/reference/problems.md"), /^\| `([a-z-]+)` \| [^|]+\. \| [^|]+\. \|$/gm);
  assert.deepEqual(rows.sort(), sorted(codes));
  assert.equal(all(read("docs/reference/problems.md"), /^\| (`)/gm).length, rows.length);
});

test("the reference has each command with its flags, and no other", async () => {
  const project = new Project({});
  const flags = {};
  const note = (name, more) => {
    flags[name] = sorted([...(flags[name] ?? []), ...more].filter((flag) => !["--json", "--cwd"].includes(flag)));
  };
  for (const { path, options } of await definitionsOf(project)) {
    const name = path.match(/^yarn catalogs (\w+)$/)?.[1];
    if (name) note(name, options.flatMap(namesOf));
  }
  for (const name of all((await ok(project.catalogs("--help"))).stdout, /^ {2}(\w+) {2}/gm))
    note(name, all((await ok(project.catalogs([name, "--help"]))).stdout, /^ {2}(--[\w-]+)/gm));

  // A command's usage starts a paragraph, on the page to which the list of commands sends the reader.
  const usages = pagesIn("docs/reference").flatMap((page) =>
    [...proseOf(page).matchAll(/\n\n`(?:yarn )?catalogs (\w+)([^`]*)`/g)].map(([, name, usage]) => ({
      name,
      page,
      flags: sorted(all(usage, /(--[\w-]+)/g)),
    })),
  );
  assert.deepEqual(usages.map(({ name }) => name).sort(), Object.keys(flags).sort());
  assert.deepEqual(Object.fromEntries(usages.map((each) => [each.name, each.flags])), flags);

  const listed = [...read("docs/reference/commands.md").matchAll(/^\| \[(.*?)\]\(([^#)]+)/gm)].flatMap(
    ([, names, page]) => all(names, /`(\w+)`/g).map((name) => `${name} in docs/reference/${page}`),
  );
  assert.deepEqual(listed.sort(), usages.map(({ name, page }) => `${name} in ${page}`).sort());
});

test("the reference has the flags that the plugin gives Yarn's own commands", async () => {
  const [ours, yarns] = await Promise.all([new Project({}), new Project({}, { plugin: null })].map(definitionsOf));
  const flagsOf = (definitions, name) =>
    definitions.filter(({ path }) => path === `yarn ${name}`).flatMap(({ options }) => options.flatMap(namesOf));
  for (const name of ["add", "up"]) {
    const added = flagsOf(ours, name).filter((flag) => !flagsOf(yarns, name).includes(flag));
    const [usage] = all(read("docs/reference/yarn-commands.md"), new RegExp(`^\`yarn ${name} (.*)\`$`, "gm"));
    assert.deepEqual(sorted(all(usage.replaceAll("--no-", "--"), /(--[\w-]+)/g)), sorted(added));
  }
});

const namesOf = (option) => option.definition.match(/--[\w-]+/g) ?? [];

async function definitionsOf(project) {
  return JSON.parse((await ok(project.yarn("--clipanion=definitions"))).stdout);
}

// A reference behaves as the range that it stands for. Each command runs in a project with references and in its twin
// with ranges. For every kind of entry, the two must install, link and pack the same, and the entry must change where
// the twin's range does. `differs` has what is otherwise on purpose, as "kind: aspects", and must be exact.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { patch } from "./support/patching.mjs";
import { ok, Project, SUPPORTED } from "./support/project.mjs";
import { copyOf, createTwins, entriesOf, namesOf, observe, SIBLINGS } from "./support/twins.mjs";

const APP = { cwd: "packages/app" };
const run = (command, options) => (project) => project.yarn(command, options);
const each = (kinds, aspects) => Object.fromEntries(kinds.split(" ").map((kind) => [kind, aspects]));

const PREFIX = { "Only Yarn can install 'npm:^1.0.0', so it is packed without the prefix.": { prefixed: "packed" } };

const UP = {
  "An entry keeps its kind of range, where Yarn writes a caret.": {
    ...each("tilde exact equals vee major minor wildcard floor", "packed"),
    ...each("any latest", "packed changed"),
  },
  "An entry keeps its alias and its registry, where Yarn takes the npm package of that name.": each(
    "alias jsr",
    "installed packed",
  ),
  "An entry that names no version in a registry stays, where Yarn swaps it for the npm package of that name.": {
    ...each("patch git file link portal", "installed packed changed"),
    versioned: "changed",
  },
};

const RAISED = {
  caret: "^2.1.0",
  tilde: "~2.1.0",
  exact: "2.1.0",
  equals: "=2.1.0",
  vee: "v2.1.0",
  major: "2",
  minor: "2.1",
  wildcard: "2.x",
  floor: ">=2.1.0",
  between: "^2.1.0",
  either: "^2.1.0",
  hyphen: "^2.1.0",
  prefixed: "npm:^2.1.0",
  alias: "npm:aliased@^2.1.0",
  jsr: "jsr:^2.1.0",
  sibling: "workspace:^",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is Yarn's syntax for a variable.
  variable: "${UNSET:-^2.1.0}",
};

const COMMANDS = {
  install: {
    run(project) {
      project.write({ "yarn.lock": "" });
      rmSync(project.path("node_modules"), { recursive: true });
      return project.yarn("install");
    },
    differs: PREFIX,
    sameLockfile: true,
  },
  "add another package": { run: run("add other", APP), differs: PREFIX },
  "add a package again": {
    run: run(["add", ...namesOf("caret")], APP),
    differs: { ...PREFIX, "Adding uses the catalog, and only 'up' raises it.": { caret: "installed packed changed" } },
  },
  remove: { run: run(["remove", "--all", ...namesOf()]) },
  "up by name": {
    run: run(["up", ...namesOf()]),
    differs: UP,
    entries: { ...RAISED, tag: "^2.1.0", prerelease: "^2.1.0" },
    sameLockfile: true,
  },
  "up with a glob": {
    run: run("up *"),
    differs: { ...UP, "A glob neither downgrades nor ends a tag.": each("prerelease tag", "installed packed changed") },
    entries: RAISED,
  },
  "up to a range": {
    run: run(["up", ...namesOf("caret", "link", "prefixed", "variable").map((name) => `${name}@~2.0.0`)]),
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is Yarn's syntax for a variable.
    entries: { caret: "~2.0.0", link: "~2.0.0", prefixed: "npm:~2.0.0", variable: "${UNSET:-~2.0.0}" },
  },
  "up --recursive": { run: run("up -R *"), differs: PREFIX },
  dedupe: {
    async run(project) {
      for (const name of namesOf("tilde")) await ok(project.yarn(`set resolution ${name}@npm:~1.0.0 npm:1.0.0`));
      await ok(project.yarn(["add", ...namesOf("tilde").map((name) => `${name}@1.0.1`)]));
      return await project.yarn("dedupe");
    },
    differs: PREFIX,
  },
  pack: { run: run("workspaces foreach -A pack"), differs: PREFIX },
  "patch-commit, twice": {
    async run(project) {
      const [first, second] = namesOf("caret");
      for (const name of [first, second]) {
        await ok(patch(project, name, "first"));
        await ok(project.yarn("install"));
      }
      await ok(patch(project, second, "second", "--update"));
      return await project.yarn("install");
    },
    differs: PREFIX,
    sameLockfile: true,
  },
  version: {
    run: run(["workspaces", "foreach", "-A", "--include", `*-{${SIBLINGS}}`, "version", "major"]),
    differs: PREFIX,
    entries: { sibling: "^2.0.0", versioned: "workspace:^2.0.0" },
    sameLockfile: true,
  },
  "foreach --topological": {
    run: run("workspaces foreach -Av --topological-dev exec true"),
    differs: PREFIX,
    sameOutput: true,
  },
  "foreach --recursive": { run: run("workspaces foreach -Rtv exec true", APP), differs: PREFIX, sameOutput: true },
  focus: {
    run(project) {
      rmSync(project.path("node_modules"), { recursive: true });
      for (const name of namesOf(...SIBLINGS))
        project.write({
          [`packages/${name}/package.json`]: {
            name,
            version: "1.0.0",
            dependencies: { [name.replace(/-.*/, "-exact")]: "2.0.0" },
          },
        });
      return project.yarn("workspaces focus app").then(async (result) => {
        const found = namesOf(...SIBLINGS).map((name) =>
          project.read(`packages/${name}/node_modules/${name.replace(/-.*/, "-exact")}/index.js`),
        );
        // What follows needs the whole project installed.
        await ok(project.yarn("install"));
        return { ...result, stdout: found };
      });
    },
    differs: PREFIX,
    sameOutput: true,
  },
  link: {
    run(project) {
      const others = namesOf("caret").map((name) => new Project({ "package.json": { name, version: "7.0.0" } }).root);
      return project.yarn(["link", ...others]);
    },
    differs: PREFIX,
    sameLockfile: true,
  },
};

function differencesOf(ours, twins, changedEntries, group) {
  const differences = {};
  for (const [index, cell] of ours.entries()) {
    if (cell.group !== group) continue;
    const twin = twins[index];
    const aspects = ["installed", "graph", "packed"].filter((aspect) => !isDeepStrictEqual(cell[aspect], twin[aspect]));
    const twinChanged = twin.written.some((range) => range !== undefined && range !== twin.original);
    if (twinChanged !== Object.hasOwn(changedEntries, cell.name)) aspects.push("changed");
    if (aspects.length > 0) differences[cell.kind] = aspects.join(" ");
  }
  return differences;
}

for (const yarn of SUPPORTED) {
  let twins;
  for (const [name, { run, differs = {}, entries, sameOutput, sameLockfile }] of Object.entries(COMMANDS)) {
    test(`Yarn ${yarn}: ${name}`, async () => {
      twins ??= createTwins(yarn);
      const [ours, twin] = Object.values(await twins).map(copyOf);
      const before = entriesOf(ours);
      const [result, twinResult] = await Promise.all([ok(run(ours)), ok(run(twin))]);
      if (sameOutput) assert.deepEqual(result.stdout, twinResult.stdout);

      const changed = Object.fromEntries(
        Object.entries(entriesOf(ours)).filter(([key, range]) => range !== before[key]),
      );
      const [seen, twinSeen] = await Promise.all([observe(ours), observe(twin)]);
      for (const group of ["root", "team"])
        assert.deepEqual(differencesOf(seen, twinSeen, changed, group), Object.assign({}, ...Object.values(differs)));
      assert.deepEqual(
        seen.map(({ written }) => written),
        twinSeen.map(({ written, reference }) => written.map((range) => range && reference)),
      );

      if (entries) {
        const expected = Object.entries(entries).flatMap(([kind, range]) => namesOf(kind).map((key) => [key, range]));
        assert.deepEqual(changed, Object.fromEntries(expected));
      }
      await ok(ours.catalogs("apply --check"));
      if (sameLockfile) await ok(ours.yarn("install --immutable", { env: { YARN_PLUGINS: undefined } }));
    });
  }
}

// Times `list`, and catalogs.yml with thousands of exceptions, rules or families, on the large project.
import { ENGINE, ok } from "../e2e/support/project.mjs";
import { monorepo, numbered, SIZES } from "./monorepo.mjs";
import { inTurns, median, ms, ratio, row, table, timer } from "./timing.mjs";

const VALIDATE = [ENGINE, "validate"];
const COUNTS = [1000, 10_000];

const project = await monorepo(SIZES.large);
const usual = project.read("catalogs.yml");
const workspaces = numbered("ws-", SIZES.large.workspaces);
const manifests = workspaces.map((name) => project.manifest(name));

const times = (count, itemOf) => Array.from({ length: count }, (_, n) => itemOf(n)).join("");
const under = (heading, text, file = usual) => file.replace(`${heading}\n`, `${heading}\n${text}`);

/** Literal number `n`: each round over the workspaces takes the next devDependency of each. */
function literalAt(n) {
  const index = n % workspaces.length;
  return [workspaces[index], Object.keys(manifests[index].devDependencies)[Math.floor(n / workspaces.length)]];
}

/** The manifests, with that many references turned into literals. */
function withLiterals(count) {
  const edited = Object.fromEntries(workspaces.map((name, index) => [name, structuredClone(manifests[index])]));
  for (let n = 0; n < count; n++) {
    const [workspace, name] = literalAt(n);
    edited[workspace].devDependencies[name] = "1.0.0";
  }
  return Object.fromEntries(workspaces.map((name) => [`packages/${name}/package.json`, edited[name]]));
}

function exceptionAt(n) {
  const [workspace, name] = literalAt(n);
  return `  - packages: [${name}]\n    workspaces: [${workspace}]\n`;
}

/** One in ten is a glob. */
const patternAt = (prefix, n) => `"${prefix}${String(n).padStart(5, "0")}${n % 10 === 0 ? "*" : ""}"`;
const updateAt = (n) => `  - packages: [${patternAt("pkg-", n)}]\n    allow: patch\n`;
const ruleAt = (n) =>
  `  - workspaces: [${patternAt("ws-", n % workspaces.length)}]\n    rules:\n      catalog_protocol_usage: strict\n`;
const placementAt = (n) => `    stable/p${n}: [${patternAt("new-", n)}]\n`;
const familyAt = (n) => `  - [kin-${n}, "@kin-${n}/*"]\n`;
const membersAt = (n) => `    kin-${n}: ^1.0.0\n    "@kin-${n}/core": ^1.0.0\n`;

/** The rc that goes with a catalogs.yml. */
async function applied(catalogs) {
  project.write({ "catalogs.yml": catalogs });
  await ok(project.catalogs("apply"));
  return { "catalogs.yml": catalogs, ".yarnrc.yml": project.read(".yarnrc.yml") };
}

/** A command that gets the project in the same state each time. */
async function side(catalogs, { literals = 0, words = "validate", codes } = {}) {
  const files = { ...(await applied(catalogs)), ...withLiterals(literals) };
  return timer(project, [ENGINE, ...words.split(" ")], { codes, prepare: () => project.write(files) });
}

const excepting = (count) => side(under("exceptions:", times(count, exceptionAt)), { literals: count });

function compare(label, sides) {
  const [floor, measured] = inTurns(sides);
  row(label, ms(median(measured)), ms(median(floor)), ratio(measured, floor));
}

table("On large", "Time", "Plain `validate`", "Ratio");
compare("`list`", [timer(project, VALIDATE), timer(project, [ENGINE, "list"])]);
compare("`validate` with 1,000 exceptions, each for a literal", [await side(usual), await excepting(1000)]);

const GROWING = {
  "`validate`, exceptions": excepting,
  "`validate --accept`, literals": (count) => side(usual, { literals: count, words: "validate --accept" }),
  "`validate --accept`, literals of which half have exceptions": (count) =>
    side(under("exceptions:", times(count / 2, exceptionAt)), { literals: count, words: "validate --accept" }),
  "`validate`, validation rules": (count) => side(under("\nvalidation:", times(count, ruleAt))),
  "`validate`, `updates` rules": (count) => side(under("updates:", times(count, updateAt))),
  "`validate`, placements, with 1,000 findings": (count) =>
    side(under("  placement:", times(count, placementAt)), { literals: 1000, codes: [1] }),
  "`validate`, families of two entries": (count) =>
    side(under("together:", times(count, familyAt), under("  stable:", times(count, membersAt)))),
};
table("On large", "10,000", "1,000", "Growth");
for (const [label, sideOf] of Object.entries(GROWING))
  compare(label, [await sideOf(COUNTS[0]), await sideOf(COUNTS[1])]);

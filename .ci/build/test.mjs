// Linters, unit tests and end-to-end tests, with one count at the end.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { build } from "./bundle.mjs";
import { PORTABLE } from "./portable.mjs";
import { ARTIFACTS, attempt, inBackground, ROOT, run, step } from "./tools.mjs";

const BIOME = "node_modules/@biomejs/biome/bin/biome";
const CSHARP = ["native", "tests/unit"];
/** White space is CSharpier's job, so `dotnet format` runs without those rules. */
const ANALYZERS = ["style", "analyzers"];
const UNIT_TESTS = ["test", "tests/unit", "-c", "Release", "--disable-build-servers"];

/** The end-to-end files that run on the portable engine too. A release runs all of them there. */
const ON_PORTABLE_TOO = [
  "apply.test.mjs", // reading and writing
  "merge.test.mjs", // git
  "standalone.test.mjs", // the lock, and signals
  "upgrade.test.mjs", // questions to Yarn
  "lsp.test.mjs", // the language server
];

/** @typedef {{ passed: number, failed: number, skipped: number }} Count */

export async function test() {
  // The unit tests need no engine, so they run while those are built.
  const unit = unitTests();
  build({ asShipped: true });
  const counts = [lint(), await unit, endToEndTests(), endToEndTests({ TEST_ENGINE: PORTABLE }, ON_PORTABLE_TOO)];
  /** @param {keyof Count} key */
  const total = (key) => counts.reduce((sum, count) => sum + count[key], 0);
  console.log(
    `\n${total("passed")} passed, ${total("failed")} failed${total("skipped") ? `, ${total("skipped")} skipped` : ""}`,
  );
  process.exitCode = total("failed") === 0 ? 0 : 1;
}

export function format() {
  run("node", [BIOME, "check", "--write"]);
  run("dotnet", ["tool", "restore"]);
  for (const rules of ANALYZERS) run("dotnet", ["format", rules, "Catalogs.sln"]);
  run("dotnet", ["csharpier", "format", ...CSHARP]);
}

export function types() {
  const env = { ...process.env, WRITE_PROTOCOL_TYPES: "1" };
  run("dotnet", [...UNIT_TESTS, "--filter", "FullyQualifiedName~ProtocolTypes"], { env });
}

/** @param {string[]} words */
export function fuzz([seconds = "600", seeds]) {
  const env = { ...process.env, FUZZ_SECONDS: seconds, FUZZ_SEEDS: seeds && resolve(seeds) };
  run("dotnet", [...UNIT_TESTS, "--filter", "FullyQualifiedName~Fuzz", "--logger", "console;verbosity=detailed"], {
    env,
  });
}

/**
 * A linter that objects counts as one failure; one that does not is no test. C#'s analyzers and style rules are not
 * here, since the unit tests' build enforces them.
 * @returns {Count}
 */
function lint() {
  step("Linting");
  run("dotnet", ["tool", "restore"]);
  const results = [
    attempt("node", [BIOME, "ci", "--error-on-warnings"]),
    attempt("node", ["node_modules/typescript/bin/tsc", "-p", "plugin-shim"]),
    attempt("node", [".ci/build/lint-workflows.mjs"]),
    attempt("node", [".ci/build/lint-width.mjs"]),
    attempt("dotnet", ["csharpier", "check", ...CSHARP]),
  ];
  return { passed: 0, failed: results.filter((code) => code !== 0).length, skipped: 0 };
}

async function unitTests() {
  const [results, log] = [join(ARTIFACTS, "unit.trx"), join(ARTIFACTS, "unit.log")];
  rmSync(results, { force: true });
  const exitCode = await inBackground("dotnet", [...UNIT_TESTS, "--logger", `trx;LogFileName=${results}`], log);
  step("Unit tests");
  console.log(readFileSync(log, "utf8"));
  return count(results, /(passed|failed|notExecuted)="(\d+)"/g, exitCode);
}

const endToEndFiles = () => readdirSync(join(ROOT, "tests/e2e")).filter((name) => name.endsWith(".test.mjs"));

/** @param {Record<string, string>} [settings] for tests/e2e/support */
export function endToEndTests(settings, files = endToEndFiles()) {
  step(`End-to-end tests on the ${settings?.TEST_ENGINE ?? "native"} engine`);
  const results = join(ARTIFACTS, "e2e.tap");
  const reporters = [
    "--test-reporter=spec",
    "--test-reporter-destination=stdout",
    "--test-reporter=tap",
    `--test-reporter-destination=${results}`,
  ];
  const words = [
    "--test",
    // One more than there are cores, since a test also waits.
    `--test-concurrency=${availableParallelism() + 1}`,
    ...reporters,
    ...files.map((name) => `tests/e2e/${name}`),
  ];
  rmSync(results, { force: true });
  const exitCode = attempt("node", words, { env: { ...process.env, ...settings } });
  return count(results, /^# (pass|fail|cancelled|skipped) (\d+)/gm, exitCode);
}

/**
 * Reads the counts in a test runner's results file. A runner that fails, or runs nothing, has at least one failure.
 * @param {string} results
 * @param {RegExp} pattern captures an outcome and its number
 * @param {number} exitCode
 * @returns {Count}
 */
function count(results, pattern, exitCode) {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const [, outcome = "", number] of existsSync(results) ? readFileSync(results, "utf8").matchAll(pattern) : [])
    counts[outcome.startsWith("pass") ? "passed" : /^(fail|cancel)/.test(outcome) ? "failed" : "skipped"] +=
      Number(number);
  return exitCode === 0 && counts.passed > 0 ? counts : { ...counts, failed: Math.max(counts.failed, 1) };
}

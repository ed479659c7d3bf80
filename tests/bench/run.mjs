// Times each job in turn with its other side, and prints medians and their ratios as Markdown. docs/performance.md has
// the method.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { HOSTILE, MEMORY_CAP } from "../e2e/support/hostile.mjs";
import { ENGINE, ok, Project, yarnPath } from "../e2e/support/project.mjs";
import { startRegistry } from "../e2e/support/registry.mjs";
import { generate } from "./monorepo.mjs";

const ROUNDS = Number(process.argv[2] ?? 21);
const SIZES = { usual: { workspaces: 100, packages: 300 }, large: { workspaces: 1000, packages: 3000 } };

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const linter = (name) => here(`node_modules/${name}-${process.platform}-${process.arch}/bin/${name}`);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function table(...headings) {
  console.log();
  row(...headings);
  row(...headings.map(() => "---"));
}

/** A shell reads the clock, because starting a process from this large one takes milliseconds of its own. */
const TIMED = 'start=$EPOCHREALTIME; "$@" >/dev/null 2>&1; status=$?; echo $start $EPOCHREALTIME; exit $status';

/** A function that runs a command once and returns its milliseconds. A run that ends wrongly ends the benchmark. */
function timer(project, command, { env, codes = [0] } = {}) {
  return () => {
    const options = { cwd: project.root, env: { ...project.env, ...env }, encoding: "utf8" };
    const { status, error, stdout } = spawnSync("bash", ["-c", TIMED, "bash", ...command], options);
    if (!codes.includes(status)) throw new Error(`${command.join(" ")} ended with ${error ?? status}`);
    const [start, end] = stdout.split(" ").map(Number);
    return (end - start) * 1000;
  };
}

/** After one warm-up each, the sides take turns, and a different one goes first in each round. */
function medians(...sides) {
  const times = sides.map(() => []);
  for (const side of sides) side();
  for (let round = 0; round < ROUNDS; round++) {
    for (let turn = 0; turn < sides.length; turn++)
      times[(round + turn) % sides.length].push(sides[(round + turn) % sides.length]());
  }
  return times.map(median);
}

/** GNU time reports the peak resident size. */
function peakMegabytes(project, words, env) {
  const { stderr, error } = spawnSync("time", ["-f", "%M", ENGINE, ...words], {
    cwd: project.root,
    env: { ...project.env, ...env },
    encoding: "utf8",
  });
  if (error) throw new Error("The benchmark needs GNU time.");
  return (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6;
}

async function applied(size) {
  const { files, registry } = generate(size);
  const project = new Project(files);
  await ok(project.catalogs("apply"));
  return { project, registry };
}

async function compareWithYarn(name) {
  const { project, registry } = await applied(SIZES[name]);
  const server = await startRegistry(registry);
  project.env.YARN_NPM_REGISTRY_SERVER = server.url;
  await ok(project.yarn("install", { timeout: 0 }));
  server.close();

  const yarn = (command, env) =>
    timer(project, [process.execPath, yarnPath(project.version), ...command.split(" ")], { env });
  for (const [ours, theirs] of [
    ["catalogs apply --check", "noop"],
    ["catalogs validate", "noop"],
    ["install", "install"],
    ["exec true", "exec true"],
  ]) {
    const [time, floor] = medians(yarn(ours), yarn(theirs, { YARN_PLUGINS: here("noop-plugin.cjs") }));
    row(`\`yarn ${ours}\``, name, ms(time), ms(floor), `${(time / floor).toFixed(2)}x`);
  }
}

console.log(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, medians of ${ROUNDS} rounds`);
table("Job", "Size", "With this plugin", "Floor", "Ratio");
for (const name of Object.keys(SIZES)) await compareWithYarn(name);

const { project: large } = await applied(SIZES.large);
const validate = (project) => timer(project, [ENGINE, "validate"]);
// The linters exit 1 when they have findings of their own.
const [ours, ...theirs] = medians(
  validate(large),
  timer(large, [linter("syncpack"), "lint"], { codes: [0, 1] }),
  timer(large, [linter("sherif")], { codes: [0, 1] }),
);
table("On large", "Time", "Times ours");
row("`catalogs validate`", ms(ours), "1.0x");
for (const [index, name] of ["syncpack lint", "sherif"].entries())
  row(`\`${name}\``, ms(theirs[index]), `${(theirs[index] / ours).toFixed(1)}x`);

const { project: huge } = await applied({
  workspaces: SIZES.large.workspaces * 10,
  packages: SIZES.large.packages * 10,
});
const times = medians(validate(large), validate(huge));
const peaks = [large, huge].map((project) => peakMegabytes(project, ["validate"]));
table("`catalogs validate`", "Large", "Ten times large", "Growth");
row("Time", ...times.map(ms), `${(times[1] / times[0]).toFixed(1)}x`);
row("Peak memory", ...peaks.map((peak) => `${peak.toFixed(0)} MB`), `${(peaks[1] / peaks[0]).toFixed(1)}x`);

table("Refusing", "Time", "Peak memory");
for (const [name, [files]] of Object.entries(HOSTILE)) {
  const project = new Project(files(), { env: MEMORY_CAP });
  row(
    name,
    ms(medians(timer(project, [ENGINE, "validate"], { codes: [1] }))[0]),
    `${peakMegabytes(project, ["validate"]).toFixed(0)} MB`,
  );
}

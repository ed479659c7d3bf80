// The one implementation behind build.sh and build.ps1.
import { BuildError, installPackages } from "./tools.mjs";

/** @type {Record<string, [description: string, run: (words: string[]) => Promise<unknown>]>} */
const TASKS = {
  build: [
    "build the plugin, this machine's engine and the portable one into .artifacts/bundles",
    async () => (await import("./bundle.mjs")).build(),
  ],
  native: [
    "the same without the portable engine, in half the time",
    async () => (await import("./bundle.mjs")).build({ withPortable: false }),
  ],
  demo: [
    "build, then run the main job in real Yarn on a copy of docs/example",
    async () => (await import("./demo.mjs")).demo(),
  ],
  test: ["run the linters, the unit tests and the end-to-end tests", async () => (await import("./test.mjs")).test()],
  format: ["format all code", async () => (await import("./test.mjs")).format()],
  types: ["generate the shim's protocol types from the engine's", async () => (await import("./test.mjs")).types()],
  fuzz: [
    "fuzz the parsers and editors: fuzz [seconds] [folder of seed files]",
    async (words) => (await import("./test.mjs")).fuzz(words),
  ],
  bench: ["run the benchmark: bench [rounds] [scripts]", async (words) => (await import("./release.mjs")).bench(words)],
  release: [
    "build and check every engine on this Linux machine, and refresh bundles/: release [stages]",
    async (words) => (await import("./release.mjs")).release(words),
  ],
  engine: [
    "build this system's release engine into .artifacts/engines: engine [portable]",
    async (words) => (await import("./release.mjs")).engine(words),
  ],
  assemble: [
    "refresh bundles/ from the engines in .artifacts/engines",
    async () => (await import("./release.mjs")).assemble(),
  ],
  pack: ["pack bundles/ as an npm package in .artifacts", async () => (await import("./release.mjs")).pack()],
};

const [name = "build", ...words] = process.argv.slice(2);
const task = Object.hasOwn(TASKS, name) ? TASKS[name] : undefined;
try {
  if (task) {
    installPackages();
    await task[1](words);
  } else {
    console.log(
      `Usage: ./build.sh [task]\n\n${Object.entries(TASKS)
        .map(([each, [what]]) => `  ${each.padEnd(9)} ${what}`)
        .join("\n")}`,
    );
    process.exitCode = ["help", "--help", "-h"].includes(name) ? 0 : 1;
  }
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}

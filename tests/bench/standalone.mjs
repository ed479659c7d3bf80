// Times the engine alone: beside other linters, and on input past the limits.
import { HOSTILE, MEMORY_CAP } from "../e2e/support/hostile.mjs";
import { ENGINE, PLUGIN, Project } from "../e2e/support/project.mjs";
import { monorepo, SIZES } from "./monorepo.mjs";
import { here, inTurns, median, ms, peakMegabytes, ROUNDS, ratio, row, table, timer } from "./timing.mjs";

const VALIDATE = [ENGINE, "validate"];
const linter = (name) => here(`node_modules/${name}-${process.platform}-${process.arch}/bin/${name}`);

const large = await monorepo(SIZES.large);
// The linters exit 1 when they have findings of their own.
const sides = {
  "`sherif`": timer(large, [linter("sherif")], { codes: [0, 1] }),
  "`syncpack lint`": timer(large, [linter("syncpack"), "lint"], { codes: [0, 1] }),
  "`catalogs validate`": timer(large, VALIDATE),
  "The same, through Node and the plugin file": timer(large, [process.execPath, PLUGIN, "validate"]),
};
const times = inTurns(Object.values(sides), ROUNDS * 3);
table("On large", "Time", "Ratio to sherif");
for (const [index, name] of Object.keys(sides).entries())
  row(name, ms(median(times[index])), index === 0 ? "" : ratio(times[index], times[0]));

table("Refusing", "Time", "Peak memory");
for (const [name, [files]] of Object.entries(HOSTILE)) {
  const project = new Project(files(), { env: MEMORY_CAP });
  const [times] = inTurns([timer(project, VALIDATE, { codes: [1] })]);
  row(name, ms(median(times)), `${peakMegabytes(project, VALIDATE).toFixed(0)} MB`);
}

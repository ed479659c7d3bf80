// The formatters wrap code, but neither comments nor strings. Tests may hold a long expected text on one line,
// and so may the generated commands.
import { readdirSync, readFileSync } from "node:fs";

const COLUMNS = 120;

for (const folder of ["native", "plugin-shim", ".ci"]) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (name) => /\.(cs|ts|mjs)$/.test(name) && !/protocol.commands\.ts$/.test(name),
  );
  for (const path of names.map((name) => `${folder}/${name}`)) {
    for (const [index, line] of readFileSync(path, "utf8").split("\n").entries()) {
      if (line.length <= COLUMNS) continue;
      console.error(`${path}:${index + 1}: this line passes ${COLUMNS} columns`);
      process.exitCode = 1;
    }
  }
}

// actionlint, in its WebAssembly build.
import { readdirSync, readFileSync } from "node:fs";
import { createLinter } from "actionlint";

for (const name of readdirSync(".github/workflows")) {
  const path = `.github/workflows/${name}`;
  const lint = await createLinter();
  // This build's list of hosted runners is older than the ones that the workflow uses.
  for (const { line, column, message } of lint(readFileSync(path, "utf8"), path).filter(
    ({ kind }) => kind !== "runner-label",
  )) {
    console.error(`${path}:${line}:${column}: ${message}`);
    process.exitCode = 1;
  }
}

import { build } from "./bundle.mjs";
import { run } from "./tools.mjs";

export function demo() {
  build();
  run("node", ["tests/e2e/support/demo.mjs"]);
}

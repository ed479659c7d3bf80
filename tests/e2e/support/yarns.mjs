// The releases of Yarn that tests run.
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** Those that are published as a runnable file, by their names in package.json. */
const RUNNABLE = { "4.9.2": "unsupported", "4.10.1": "oldest", "4.18.1": "newest" };

const cli = JSON.parse(readFileSync(join(ROOT, "node_modules/@yarnpkg/cli/package.json"), "utf8"));
const BUILT = join(ROOT, `.artifacts/yarn-${cli.version}/yarn.cjs`);

/** Most tests run on this one. */
export const USUAL_YARN = process.env.TEST_YARN ?? "4.18.1";

/** Each command's glue is tested on these too. */
export const SUPPORTED = ["4.10.1", cli.version];

/** The file of a release, or of an altered Yarn, which goes by its path. */
export function yarnPath(version) {
  if (isAbsolute(version)) return version;
  return version === cli.version ? BUILT : join(ROOT, `node_modules/yarn-${RUNNABLE[version]}/bin/yarn.js`);
}

if (!existsSync(BUILT)) await bundle();

/** The newest Yarn is only published as its packages. Test files run side by side, so the bundle is moved into place. */
async function bundle() {
  const plugins = cli["@yarnpkg/builder"].bundles.standard;
  const contents = `const { getDynamicLibs, runExit } = require("@yarnpkg/cli");
const modules = getDynamicLibs();
${plugins.map((name) => `modules.set("${name}", require("${name}"));`).join("\n")}
const { npath, ppath } = require("@yarnpkg/fslib");
runExit(process.argv.slice(2), {
  cwd: ppath.cwd(),
  selfPath: npath.toPortablePath(npath.resolve(process.argv[1])),
  pluginConfiguration: { plugins: new Set(${JSON.stringify(plugins)}), modules },
});`;
  const outfile = `${BUILT}.${process.pid}`;
  mkdirSync(dirname(BUILT), { recursive: true });
  await (await import("esbuild")).build({
    stdin: { contents, resolveDir: ROOT },
    outfile,
    bundle: true,
    minify: true,
    platform: "node",
    define: { YARN_VERSION: JSON.stringify(cli.version), "process.env.NODE_ENV": '"production"' },
    external: ["react-devtools-core"],
    plugins: [{ name: "real-module", setup: (build) => build.onLoad({ filter: /miscUtils\.js$/ }, withRealModule) }],
    logLevel: "error",
  });
  renameSync(outfile, BUILT);
}

/** Yarn looks at its own `module` to reload a file, and in a bundle of CommonJS that is a stand-in. */
function withRealModule({ path }) {
  return { contents: readFileSync(path, "utf8").replaceAll("eval(`module`)", "require.main") };
}

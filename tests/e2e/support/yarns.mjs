// The releases of Yarn that tests run.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, relative } from "node:path";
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

/** The file of a release. */
export const yarnFile = (version) =>
  version === cli.version ? BUILT : join(ROOT, `node_modules/yarn-${RUNNABLE[version]}/bin/yarn.js`);

/** What to run for a release, or for an altered Yarn, which goes by its path. The benchmark gets no code cache. */
export function yarnPath(version) {
  if (isAbsolute(version)) return version;
  if (!process.env.NODE_TEST_CONTEXT) return yarnFile(version);
  const starter = join(ROOT, `.artifacts/yarn-${version}/node-${process.version}.cjs`);
  if (!existsSync(starter)) writeStarter(starter, yarnFile(version));
  return starter;
}

if (!existsSync(BUILT)) await bundle();

/** The cache is of an install in an empty project. Test files run side by side, so both files are moved into place. */
function writeStarter(starter, file) {
  const staged = `${starter}.${process.pid}`;
  const quoted = (path) => JSON.stringify(`./${relative(dirname(starter), path)}`);
  const runner = quoted(join(ROOT, "tests/e2e/support/code-cache.cjs"));
  mkdirSync(dirname(starter), { recursive: true });
  writeFileSync(`${staged}.cjs`, `require(${runner})(module, require.resolve(${quoted(file)}));\n`);

  const cwd = mkdtempSync(join(tmpdir(), "catalogs-"));
  writeFileSync(join(cwd, "package.json"), "{}");
  writeFileSync(join(cwd, "yarn.lock"), "");
  const env = { HOME: cwd, USERPROFILE: cwd, YARN_ENABLE_TELEMETRY: "0", SAVE_CODE_CACHE: "1" };
  execFileSync(process.execPath, [`${staged}.cjs`, "install"], { cwd, env });
  rmSync(cwd, { recursive: true });

  renameSync(`${staged}.cjs.cache`, `${starter}.cache`);
  renameSync(`${staged}.cjs`, starter);
}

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

// `catalogs setup`: this file stores itself and its engines in a project, or removes them. The engine edits the YAML.
import { createHash } from "node:crypto";
import { existsSync, lstatSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeAtomically } from "../engine/atomic";
import { EngineError, reasonOf } from "../engine/errors";
import { checkFrom, isUrl, lacksPortable, noSource, parseKeep, WITHOUT_PORTABLE } from "../engine/flags";
import { VERSION } from "../engine/pins";
import { EngineProcess } from "../engine/process";
import type { Program } from "../engine/program";
import { Store } from "../engine/store";
import { COMMANDS } from "../protocol/commands";
import type { Answer, Request } from "../protocol/requests";
import type { FoundProject } from "../protocol/types";
import { readOwn, supply } from "./supply";

const PLUGIN = ".yarn/plugins/@yarnpkg/plugin-catalogs.cjs";

type Flags = ReturnType<typeof parseFlags>;

/** Whether a command line is for `setup`. Its help is the engine's. */
export function isSetup(words: string[]): boolean {
  const name = words[words[0] === "--cwd" ? 2 : words[0]?.startsWith("--cwd=") ? 1 : 0];
  return name === "setup" && !words.includes("--help") && !words.includes("-h");
}

/** Returns the exit code. The engine holds the project's lock from its first answer on. */
export async function setUp(program: Program, words: string[]): Promise<number> {
  const flags = parseFlags(words);
  const engine = new EngineProcess(program);
  const ask = async (request: Partial<Request<"setup">>) =>
    (await engine.call({
      operation: "setup",
      cwd: resolve(flags.cwd ?? "."),
      rcFilename: process.env.YARN_RC_FILENAME || undefined,
      json: flags.json,
      colour: process.stdout.hasColors?.(),
      ...request,
    })) as Answer<"setup">;
  const store = async () => {
    const found = await ask({ probe: true });
    if (!found.data) return found;
    const { request, write } = planStoring(found.data, flags);
    const tried = await ask({ ...request, probe: true });
    if (!tried.data) return tried;
    write();
    return await ask(request);
  };
  const remove = async () => {
    const removed = await ask({ remove: true });
    if (removed.data) deleteFiles(removed.data.root);
    return removed;
  };

  try {
    const { lines, exitCode } = await (flags.remove ? remove() : store());
    for (const { kind, text } of lines) (kind === "warning" || kind === "error" ? console.error : console.log)(text);
    return exitCode;
  } finally {
    await engine.close();
  }
}

function parseFlags(words: string[]) {
  const options = Object.fromEntries(
    (COMMANDS.find(({ name }) => name === "setup")?.flags ?? []).map(
      ({ name, kind }) =>
        [name, { type: kind === "switch" ? "boolean" : "string", multiple: kind === "list" }] as const,
    ),
  );
  try {
    const { positionals, ...parsed } = parseArgs({ args: words, options, allowPositionals: true });
    const values = parsed.values as { keep?: string[]; from?: string; cwd?: string; json?: boolean; remove?: boolean };
    if (positionals.length > 1) throw new Error(`Unexpected argument '${positionals[1]}'`);
    if (values.remove && (values.keep || values.from)) throw new Error("--remove takes neither --keep nor --from");
    checkFrom(values.from);
    return { ...values, pins: values.keep && parseKeep(values.keep.join(",")) };
  } catch (error) {
    if (error instanceof EngineError) throw error;
    throw new EngineError(`${reasonOf(error).split(". ")[0]}. Run 'catalogs setup --help' for its usage.`);
  }
}

/** Gives the rest of the request, and what stores the plugin and its engines. All of them are at hand by then. */
function planStoring(probed: FoundProject, { pins, from }: Flags) {
  const path = join(probed.root, PLUGIN);
  const target = new Store(path);
  const plugin = readFileSync(__filename);
  const checksum = createHash("sha512").update(plugin).digest("hex");
  const spec = isUrl(from) ? from : from ? undefined : earlierUrl(probed, path, checksum);
  const source = from ?? target.from ?? spec;
  const kept = pins ?? target.kept;
  if (kept.length === 0 && !source) throw noSource();

  const engines = new Map(kept.map((pin) => [pin, target.read(pin) ?? readOwn(pin)]));
  const write = () => {
    try {
      target.write(engines, { pins, from: isUrl(from) ? null : from });
      writeAtomically(path, plugin, 0o644);
    } catch (error) {
      throw new EngineError(`Cannot store the plugin: ${reasonOf(error)}. Fix that, then run the command again.`);
    }
    if (lacksPortable(pins ?? [])) supply.warn(WITHOUT_PORTABLE);
    if (spec && !from && probed.checksum && probed.checksum !== checksum)
      supply.warn(
        `The plugin's URL is still ${reasonOf(spec)}. If that does not serve version ${VERSION}, pass --from.`,
      );
  };

  const hasChoice = pins || from || existsSync(target.choicePath);
  const stored = [path, ...kept.map((pin) => target.pathOf(pin)), ...(hasChoice ? [target.choicePath] : [])];
  const request = {
    spec,
    checksum: spec && checksum,
    stored: stored.map((each) => relative(probed.root, each).replaceAll("\\", "/")),
    fetchedFrom: kept.length === 0 ? source : undefined,
  };
  return { request, write };
}

/** The copies that `pull` kept of catalogs.yml are the user's, so they stay, and with them their folder. */
function deleteFiles(root: string): void {
  const plugin = join(root, PLUGIN);
  const records = join(root, ".yarn/catalogs");
  const hasCopies = existsSync(records) && readdirSync(records).some((name) => name.endsWith(".yml"));
  const paths = [plugin, plugin.replace(/cjs$/, "js"), new Store(plugin).folder];
  paths.push(...(hasCopies ? [join(records, "in-step"), join(records, "entries")] : [records]));
  try {
    for (const path of paths) rmSync(path, { recursive: true, force: true, maxRetries: 10 });
    for (let folder = dirname(plugin); folder !== resolve(root); folder = dirname(folder))
      if (existsSync(folder) && lstatSync(folder).isDirectory() && readdirSync(folder).length === 0) rmdirSync(folder);
  } catch (error) {
    throw new EngineError(
      `The plugin is out of the rc, but its files remain: ${reasonOf(error)}. Delete them yourself.`,
    );
  }
}

/** The URL in the rc, unless it is that of another plugin with this name. */
function earlierUrl(probed: FoundProject, path: string, checksum: string): string | undefined {
  const isOurs =
    probed.checksum === checksum || (existsSync(path) && readFileSync(path, "utf8").includes("ENGINE_PINS"));
  return isOurs && isUrl(probed.spec) ? probed.spec : undefined;
}

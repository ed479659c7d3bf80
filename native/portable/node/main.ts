// Runs the WebAssembly engine in this Node process, as a program with our arguments, environment and stdio.

import { config } from "dotnet:dotnet.boot.js";
import { dotnet } from "dotnet:dotnet.js";
import * as native from "dotnet:dotnet.native.js";
import * as runtime from "dotnet:dotnet.runtime.js";
import { isatty } from "node:tty";
import { setFlagsFromString } from "node:v8";
import { runGit } from "./git";
import { exitAfter } from "./lifetime";
import { tryLock, unlock } from "./lock";
import { Memory } from "./memory";
import { IS_WINDOWS, toEnginePath, toSystemPath } from "./paths";
import { sleep } from "./sleep";
import { systemCalls } from "./systemCalls";

/** Filled in by the build: where each of the runtime's files starts and ends in the payload. */
declare const FILES: Record<string, [start: number, end: number]>;

/** The bytes that follow this script in the engine's file. */
declare const payload: Buffer;

/** What the C# files beside this folder import. */
const host = {
  exitAfter,
  isTerminal: isatty,
  runGit,
  runsOnMac: () => process.platform === "darwin",
  runsOnWindows: () => IS_WINDOWS,
  sleep,
  toEnginePath,
  toSystemPath,
  tryLock,
  unlock,
};

async function run(words: string[]): Promise<number> {
  preferQuickCompiling();
  connectSystemCalls();
  const engine = await dotnet
    .withConfig({ ...config, resources: resources(), environmentVariables: environment() })
    .create();
  engine.setModuleImports("host", host);
  return await engine.runMain(config.mainAssemblyName, words);
}

/**
 * Optimising the runtime's interpreter takes V8 longer than it ever saves: half of a small command's time. A V8 that
 * does not know a flag complains on stderr, so later ones than these were tried on are left alone.
 */
function preferQuickCompiling(): void {
  if (Number.parseInt(process.versions.v8, 10) > 14) return;
  setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-tier-up --wasm-lazy-compilation");
}

/** The runtime's own hook for this leaves out its other imports, so the calls are put in as it instantiates itself. */
function connectSystemCalls(): void {
  const { instantiate } = WebAssembly;
  const withCalls = async (module: WebAssembly.Module, imports: WebAssembly.Imports) => {
    WebAssembly.instantiate = instantiate;
    const callFor = systemCalls(new Memory(() => (instance.exports.memory as WebAssembly.Memory).buffer));
    for (const functions of Object.values(imports)) {
      for (const [name, original] of Object.entries(functions)) functions[name] = callFor(name) ?? original;
    }
    const instance: WebAssembly.Instance = await instantiate(module, imports);
    return instance;
  };
  Object.assign(WebAssembly, { instantiate: withCalls });
}

/** Everything that the runtime would otherwise download. */
function resources() {
  const withBytes = (asset: { name: string }) => ({ ...asset, buffer: payload.subarray(...(FILES[asset.name] ?? [])) });
  return {
    jsModuleNative: [{ name: "dotnet.native.js", moduleExports: native }],
    jsModuleRuntime: [{ name: "dotnet.runtime.js", moduleExports: runtime }],
    wasmNative: config.resources.wasmNative.map(withBytes),
    coreAssembly: config.resources.coreAssembly.map(withBytes),
    assembly: config.resources.assembly.map(withBytes),
  };
}

/** Without the settings that are meant for another .NET or Mono. Windows ignores the case of names. */
function environment(): Record<string, string | undefined> {
  const variables = Object.entries(process.env).map(([name, value]) => [IS_WINDOWS ? name.toUpperCase() : name, value]);
  return Object.fromEntries(variables.filter(([name = ""]) => /^(?!DOTNET_|MONO_)[^=]+$/.test(name)));
}

run(process.argv.slice(2)).then(
  (exitCode) => process.exit(exitCode),
  (error) => {
    console.error(`The portable catalogs engine failed: ${error?.message ?? error}`);
    process.exit(1);
  },
);

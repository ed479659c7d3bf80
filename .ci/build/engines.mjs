// Publishes the engine, for this machine or for another.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ARTIFACTS, BuildError, ROOT, run, step } from "./tools.mjs";

const PROJECT = "native/Catalogs.csproj";
const CROSS = join(ROOT, "native/cross");

/** .NET's name for this machine. */
export const HOST = `${{ darwin: "osx", win32: "win" }[String(process.platform)] ?? process.platform}-${process.arch}`;

/** Where LLVM's tools carry their version in their name, as on Debian. */
const LLVM = process.env.LLVM_SUFFIX ?? "-19";

/**
 * An engine linked with the system's own linker. Returns its path.
 * @param {string} id
 * @param {Record<string, string>} [properties]
 */
export function publish(id, properties = {}, folder = join(ARTIFACTS, "dotnet")) {
  step(`Building the ${id} engine`);
  const output = join(folder, "engine");
  const settings = Object.entries(properties).map(([name, value]) => `-p:${name}=${value}`);
  run(
    "dotnet",
    [
      "publish",
      PROJECT,
      "-c",
      "Release",
      "-r",
      id,
      "--artifacts-path",
      folder,
      "-o",
      output,
      "--disable-build-servers",
      "-v",
      "quiet",
      // The unit tests' build has them read this same source.
      "-p:RunAnalyzers=false",
      ...settings,
    ],
    {
      env: { ...process.env, LLVM_SUFFIX: LLVM },
    },
  );
  return join(output, id.startsWith("win") ? "catalogs.exe" : "catalogs");
}

/**
 * An engine to ship: static on Linux, and linked by native/cross when it is for another system. Returns its path.
 * @param {string} id
 */
export function publishForRelease(id) {
  const folder = join(ARTIFACTS, "release", id);
  const properties = id.startsWith("linux")
    ? staticLinux()
    : id === HOST
      ? {}
      : id === "win-x64"
        ? crossWindows(folder)
        : crossMacos();
  return publish(id, { NativeDebugSymbols: "false", DebugType: "none", ...properties }, folder);
}

/** One static file serves glibc and musl. GNU ld 2.40 fails on this link, so it takes lld. */
function staticLinux() {
  return {
    StaticExecutable: "true",
    CppCompilerAndLinker: `clang${LLVM}`,
    LinkerFlavor: "lld",
    ObjCopyName: `llvm-objcopy${LLVM}`,
  };
}

/** @param {string} folder */
function crossWindows(folder) {
  const sdk = join(CROSS, "windows/WindowsSdk.csproj");
  run("dotnet", ["restore", sdk, "--artifacts-path", folder, "--disable-build-servers", "-v", "quiet"]);
  process.env.WINDOWS_SDK_LIBRARIES = join(packagesFolder(), property(sdk, "LibrariesInPackages"));
  return {
    DisableUnsupportedError: "true",
    IlcUseEnvironmentalTools: "true",
    CETCompat: "false",
    CppLinker: join(CROSS, "windows/link.mjs"),
  };
}

/** Needs the compiler package in NuGet's cache, where the Linux builds before it have put it. */
function crossMacos() {
  const compiler = join(
    packagesFolder(),
    "microsoft.dotnet.ilcompiler",
    property(PROJECT, "BundledNETCoreAppPackageVersion"),
  );
  return {
    CustomAfterMicrosoftCommonTargets: join(CROSS, "macos/HostCompilerOnly.targets"),
    ILCompilerTargetsPath: join(compiler, "build/Microsoft.DotNet.ILCompiler.SingleEntry.targets"),
    CppCompilerAndLinker: join(CROSS, "macos/link.mjs"),
    StripSymbols: "false",
  };
}

/** @param {string} project @param {string} name */
function property(project, name) {
  return execFileSync("dotnet", ["msbuild", project, `-getProperty:${name}`], { cwd: ROOT, encoding: "utf8" }).trim();
}

function packagesFolder() {
  const folder = execFileSync("dotnet", ["nuget", "locals", "global-packages", "--list"], { encoding: "utf8" }).match(
    /: (.+)/,
  )?.[1];
  if (!folder) throw new BuildError("'dotnet nuget locals global-packages --list' names no folder.");
  return folder.trim();
}

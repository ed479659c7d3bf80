#!/usr/bin/env node
// The .NET SDK calls this in place of link.exe, with its usual response file. MSVC's own libraries cannot be had on
// Linux, so lld-link gets the Windows SDK's import libraries and startup.c instead.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { llvm } from "../llvm.mjs";

/** What MSVC's vcruntime.lib would supply, and the Universal CRT in Windows exports as well. */
const FROM_UCRT =
  "memchr memcmp memcpy memmove memset strchr strrchr strstr wcschr wcsrchr wcsstr _purecall __C_specific_handler";

const responseFile = String(process.argv[2]).slice(1);
const options = readFileSync(responseFile, "utf8");
const work = join(dirname(responseFile), "cross");
mkdirSync(work, { recursive: true });

// The response file names libraries in lower case; the SDK's files are in mixed case.
for (const folder of ["um/x64", "ucrt/x64"].map((each) => join(String(process.env.WINDOWS_SDK_LIBRARIES), each))) {
  for (const name of readdirSync(folder)) {
    const lower = name.toLowerCase();
    if (lower === "ucrt.lib" || options.toLowerCase().includes(`"${lower}"`))
      copyFileSync(join(folder, name), join(work, lower));
  }
}

writeFileSync(join(work, "vcruntime.def"), `LIBRARY api-ms-win-crt-private-l1-1-0.dll\nEXPORTS ${FROM_UCRT}\n`);
llvm("llvm-dlltool", "-m", "i386:x86-64", "-d", join(work, "vcruntime.def"), "-l", join(work, "vcruntime.lib"));

const startup = join(work, "startup.obj");
const freestanding = [
  "-ffreestanding",
  "-fno-stack-protector",
  "-funwind-tables",
  "-mno-incremental-linker-compatible",
];
llvm(
  "clang",
  "--target=x86_64-pc-windows-msvc",
  "-O2",
  "-Wall",
  "-Werror",
  ...freestanding,
  "-c",
  fileURLToPath(new URL("startup.c", import.meta.url)),
  "-o",
  startup,
);

// lld-link does not know /NOEXP.
writeFileSync(join(work, "link.rsp"), options.replace("/NOEXP", ""));
llvm(
  "lld-link",
  `@${join(work, "link.rsp")}`,
  startup,
  `/libpath:${work}`,
  "/nodefaultlib",
  "ucrt.lib",
  "vcruntime.lib",
  "/Brepro",
);

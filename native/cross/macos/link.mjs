#!/usr/bin/env node
// The .NET SDK calls this in place of Apple's clang. Its inputs and linker flags go to ld64.lld; the system libraries
// that it names, which exist only in Apple's SDK, are replaced by stubs.
import { dirname, join } from "node:path";
import { llvm } from "../llvm.mjs";
import { writeStubs } from "./stubs.mjs";

const words = process.argv.slice(2);
const work = dirname(String(words[0]));
const minimum = words.find((word) => word.startsWith("--target="))?.split("macos")[1];
const runtimePack = dirname(String(words.find((word) => word.endsWith("/libbootstrapper.o"))));

const inputs = words
  .filter((word, index) => !/^(-framework$|-[lLg]|--target=)/.test(word) && words[index - 1] !== "-framework")
  .map((word) => word.replace(/^-Wl,/, ""));
const stubs = writeStubs(join(work, "stubs"), [runtimePack, runtimePack.replace(".nativeaot", "")]);

// The map lets tests/platforms check the result against the compiler's object file.
const flags = [
  "-arch",
  "arm64",
  "-platform_version",
  "macos",
  String(minimum),
  "15.0",
  "-adhoc_codesign",
  "-dead_strip_dylibs",
  "-x",
  "-S",
];
llvm("ld64.lld", ...flags, "-map", join(work, "catalogs.map"), ...inputs, ...stubs);

// A Mach-O import names the library that it comes from, so the linker has to know which one exports each symbol.
// Microsoft's dylibs in the runtime packs were linked against Apple's SDK, and their imports say so.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { llvm } from "../llvm.mjs";

/** In link order. */
const LIBRARIES = [
  "libSystem",
  "libobjc",
  "CoreFoundation",
  "Foundation",
  "Security",
  "CryptoKit",
  "Network",
  "GSS",
  "libswiftCore",
];

/**
 * The static runtime uses these and no dylib of the packs does. They are C library and dyld functions, so they are
 * assigned to libSystem.
 */
const ASSUMED_IN_LIBSYSTEM = [
  "dyld_stub_binder",
  "__dyld_register_func_for_remove_image",
  "_execv",
  "_getsectiondata",
  "_pthread_condattr_destroy",
  "_pthread_rwlock_rdlock",
  "_pthread_rwlock_unlock",
  "_pthread_rwlock_wrlock",
  "_strncat",
  "_task_set_exception_ports",
];

/**
 * Writes a text stub for each system library, and returns their paths.
 * @param {string} folder
 * @param {string[]} packs folders with Microsoft's dylibs
 */
export function writeStubs(folder, packs) {
  const dylibs = packs.flatMap((pack) =>
    readdirSync(pack)
      .filter((name) => name.endsWith(".dylib"))
      .map((name) => join(pack, name)),
  );
  const loads = [
    ...llvm("llvm-otool", "-L", ...dylibs).matchAll(/^\t(?<path>\/\S+) \(compatibility version (?<version>[\d.]+)/gm),
  ];
  const imports = [
    ...llvm("llvm-nm", "-m", "-u", ...dylibs).matchAll(/external (?<symbol>\S+) \(from (?<library>[^)]+)\)/g),
  ];

  mkdirSync(folder, { recursive: true });
  return LIBRARIES.map((library) => {
    const load = loads.find(({ groups }) => basename(String(groups?.path)).split(".")[0] === library)?.groups;
    if (!load) throw new Error(`No dylib of the runtime packs links against ${library}.`);
    const imported = imports.filter(({ groups }) => groups?.library === library).map(({ groups }) => groups?.symbol);
    const symbols = [...new Set([...imported, ...(library === "libSystem" ? ASSUMED_IN_LIBSYSTEM : [])])].sort();

    const stub = join(folder, `${library}.tbd`);
    writeFileSync(
      stub,
      `--- !tapi-tbd
tbd-version: 4
targets: [arm64-macos]
install-name: '${load.path}'
current-version: ${load.version}
compatibility-version: ${load.version}
exports:
  - targets: [arm64-macos]
    symbols: ${JSON.stringify(symbols)}
...
`,
    );
    return stub;
  });
}

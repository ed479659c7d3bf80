// The macOS engine cannot run here, so it is checked against the object file that the compiler made for it.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { brotliDecompressSync } from "node:zlib";
import { llvm } from "../../native/cross/llvm.mjs";
import { readMachO } from "./macho.mjs";

const built = (name) => fileURLToPath(new URL(`../../.artifacts/release/${name}`, import.meta.url));
const NATIVE = "osx-arm64/obj/Catalogs/release_osx-arm64/native";
const ENGINE = built("osx-arm64/engine/catalogs");
const IMAGE_BASE = 2 ** 32;

const engine = readMachO(readFileSync(ENGINE));
const object = readMachO(readFileSync(built(`${NATIVE}/catalogs.o`)));

/** Where the linker put each symbol. Input file 1 is the compiler's object. */
const placed = { own: new Map(), others: new Map() };
for (const [, address, file, name] of readFileSync(built(`${NATIVE}/catalogs.map`), "utf8").matchAll(
  /^(0x\w+)\t0x\w+\t\[ *(\d+)\] (.*)$/gm,
))
  placed[file === "1" ? "own" : "others"].set(name, Number(address));

const distances = new Map();
for (const { name, section, address } of object.symbols)
  if (section && placed.own.has(name))
    distances.set(section, (distances.get(section) ?? new Set()).add(placed.own.get(name) - address));
const moved = (section) => [...distances.get(section)][0];
const addressOf = ({ name, section, address }) => (section ? address + moved(section) : placed.others.get(name));

test("it is the arm64 executable that ships, and needs only system libraries", () => {
  assert.ok(
    brotliDecompressSync(readFileSync(built("bundles/@yarnpkg/plugin-catalogs/osx-arm64.br"))).equals(engine.bytes),
  );
  assert.deepEqual([engine.u32(0), engine.u32(4), engine.u32(12)], [0xfeedfacf, 0x0100000c, 2]);
  const libraries = [...llvm("llvm-otool", "-L", ENGINE).matchAll(/^\t(\S+)/gm)].map((match) => match[1]);
  assert.ok(libraries.includes("/usr/lib/libSystem.B.dylib"));
  for (const library of libraries) assert.match(library, /^\/(usr\/lib|System\/Library)\//);
  for (const line of llvm("llvm-nm", "-m", "-u", ENGINE).trim().split("\n")) assert.match(line, /\(from \w+\)$/);
});

test("its ad hoc signature covers every page", () => {
  const { bytes } = engine;
  const signature = engine.u32(engine.command(0x1d) + 8);
  const directory = signature + bytes.readUInt32BE(signature + 16);
  const [flags, hashes, pages, signedLength] = [12, 16, 28, 32].map((offset) => bytes.readUInt32BE(directory + offset));
  const pageSize = 2 ** bytes[directory + 39];
  assert.deepEqual([flags & 2, signedLength, pages], [2, signature, Math.ceil(signature / pageSize)]);
  for (let page = 0; page < pages; page++) {
    const hash = createHash("sha256")
      .update(bytes.subarray(page * pageSize, Math.min((page + 1) * pageSize, signature)))
      .digest();
    assert.deepEqual(bytes.subarray(directory + hashes + page * 32).subarray(0, 32), hash);
  }
});

test("no symbol was dropped, and each section moved as one block, which the runtime's tables rely on", () => {
  assert.deepEqual(
    object.symbols.filter(({ name, section }) => section && !/^l/i.test(name) && !placed.own.has(name)),
    [],
  );
  assert.ok(distances.size > 3);
  for (const [section, each] of distances) assert.equal(each.size, 1, section.name);
});

test("every data relocation holds its target's address", () => {
  const [UNSIGNED, SUBTRACTOR] = [0, 1];
  let checked = 0;
  for (const section of [...distances.keys()].filter(({ name }) => name !== "__eh_frame")) {
    section.relocations.forEach(({ type, target, offset, size }, index) => {
      const address = type === UNSIGNED ? addressOf(object.symbols[target]) : undefined;
      if (address === undefined) return;
      const before = section.relocations[index - 1];
      const base = before?.type === SUBTRACTOR ? addressOf(object.symbols[before.target]) : 0;
      const read = ({ bytes }, at) => (size === 8 ? Number(bytes.readBigInt64LE(at)) : bytes.readInt32LE(at));
      assert.equal(
        read(engine, section.address + moved(section) + offset - IMAGE_BASE),
        address - base + read(object, section.offset + offset),
      );
      checked++;
    });
  }
  assert.ok(checked > 10_000);
});

test("every managed method keeps its unwind entry and its pointer to GC information", () => {
  const listing = llvm("llvm-objdump", "--macho", "--unwind-info", ENGINE);
  const column = (pattern) =>
    new Map([...listing.matchAll(pattern)].map(([, method, value]) => [Number(method) + IMAGE_BASE, Number(value)]));
  const encodings = column(/function offset=(0x\w+), encoding(?:\[\d+\])?=(0x\w+)/g);
  const gcInformation = column(/function offset=(0x\w+), LSDA offset=(0x\w+)/g);

  const frames = llvm("llvm-dwarfdump", "--eh-frame", ENGINE).matchAll(
    /^(\w{8}) .* FDE .* pc=(\w+)\.\.\.(\w+)\n.*\n {2}LSDA Address: (\w+)/gm,
  );
  const dwarf = new Map(
    [...frames]
      .map((match) => match.slice(1).map((hex) => Number.parseInt(hex, 16)))
      .map(([offset, ...frame]) => [offset, frame]),
  );
  const lsdaSymbols = new Set(
    [...placed.own].filter(([name]) => name.startsWith("_lsda")).map(([, address]) => address),
  );

  const table = object.sections.find(({ name }) => name === "__compact_unwind");
  const targets = new Map(
    table.relocations.map(({ offset, target, isExternal }) => [
      offset,
      isExternal ? addressOf(object.symbols[target]) : moved(object.sections[target - 1]),
    ]),
  );
  const pointer = (offset) => object.u64(table.offset + offset) + targets.get(offset);
  const usesDwarf = (encoding) => ((encoding >>> 24) & 15) === 3;

  assert.ok(table.size / 32 > 10_000);
  for (let entry = 0; entry < table.size; entry += 32) {
    const [method, length, encoding] = [
      pointer(entry),
      object.u32(table.offset + entry + 8),
      object.u32(table.offset + entry + 12),
    ];
    if (usesDwarf(encoding)) {
      const [start, end, lsda] = dwarf.get(encodings.get(method) & 0xffffff);
      assert.deepEqual(
        [usesDwarf(encodings.get(method)), start, end, lsdaSymbols.has(lsda)],
        [true, method, method + length, true],
      );
    } else {
      assert.deepEqual(
        [encodings.get(method), gcInformation.get(method) + IMAGE_BASE],
        [encoding, pointer(entry + 24)],
      );
    }
  }
});

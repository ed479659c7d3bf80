// Reads the parts of a 64-bit Mach-O file that the checks need.

const SEGMENT = 0x19;

export function readMachO(bytes) {
  const u32 = (offset) => bytes.readUInt32LE(offset);
  const u64 = (offset) => Number(bytes.readBigUInt64LE(offset));
  const string = (offset, limit = Infinity) =>
    bytes.toString("utf8", offset, Math.min(bytes.indexOf(0, offset), offset + limit));
  const times = (count, read) => Array.from({ length: count }, (_, index) => read(index));

  const commands = [];
  for (let offset = 32; commands.length < u32(16); offset += u32(offset + 4))
    commands.push({ type: u32(offset), offset });
  const command = (type) => commands.find((each) => each.type === type)?.offset;

  const relocation = (at) => ({
    offset: u32(at),
    target: u32(at + 4) & 0xffffff,
    size: 1 << ((u32(at + 4) >>> 25) & 3),
    isExternal: (u32(at + 4) >>> 27) & 1,
    type: u32(at + 4) >>> 28,
  });
  const section = (at) => ({
    name: string(at, 16),
    address: u64(at + 32),
    size: u64(at + 40),
    offset: u32(at + 48),
    relocations: times(u32(at + 60), (index) => relocation(u32(at + 56) + index * 8)),
  });
  const sections = commands
    .filter(({ type }) => type === SEGMENT)
    .flatMap(({ offset }) => times(u32(offset + 64), (index) => section(offset + 72 + index * 80)));

  const table = command(0x2);
  const symbols = times(u32(table + 12), (index) => {
    const at = u32(table + 8) + index * 16;
    return { name: string(u32(table + 16) + u32(at)), section: sections[bytes[at + 5] - 1], address: u64(at + 8) };
  });
  return { bytes, u32, u64, command, sections, symbols };
}

// Files that go past each limit. The tests check the refusals; the benchmark times them.

/** 256 MiB of heap, in hexadecimal. */
export const MEMORY_CAP = { DOTNET_GCHeapHardLimit: "10000000" };

export const lines = (count, line) => `${Array.from({ length: count }, (_, n) => line(n)).join("\n")}\n`;

const bomb = (first, next) =>
  `x-0: &a0 ${first}\n${lines(30, (n) => `x-${n + 1}: &a${n + 1} ${next(Array(9).fill(`*a${n}`).join(", "))}`)}list: {}\n`;
const catalogs = (text) => () => ({ "catalogs.yml": text() });

export const HOSTILE = {
  "a file over 16 MiB": [
    catalogs(() => "#".repeat(16 * 1024 * 1024 + 1)),
    /^catalogs.yml has 16,777,217 bytes, over the limit of 16 MiB/,
  ],
  "flow nesting": [
    catalogs(() => `list: ${"[".repeat(5_000_000)}`),
    /^catalogs.yml:1:70: error: This is nested more than 64 levels/,
  ],
  "block nesting": [
    catalogs(() => lines(3000, (n) => `${" ".repeat(n)}a:`)),
    /^catalogs.yml:65:65: error: This is nested more than 64 levels/,
  ],
  "nesting through aliases": [
    catalogs(() => `x-0: &a0 []\n${lines(99, (n) => `x-${n + 1}: &a${n + 1} [*a${n}]`)}`),
    /^catalogs.yml:64:13: error: This is nested/,
  ],
  "nesting in a manifest": [
    () => ({ "package.json": `{"a":${"[".repeat(5_000_000)}` }),
    /^package.json:1:69: error: This is nested more than 64 levels/,
  ],
  "an alias bomb": [
    catalogs(() => bomb("[x]", (aliases) => `[${aliases}]`)),
    /^catalogs.yml:7:\d+: error: The file has more than 1,000,000 entries/,
  ],
  "a merge bomb": [
    catalogs(() => bomb("{a: x}", (aliases) => `{<<: [${aliases}]}`)),
    /^catalogs.yml:7:\d+: error: The file has more than 1,000,000 entries/,
  ],
  "an alias bomb in the rc": [
    () => ({ ".yarnrc.yml": bomb("[x]", (aliases) => `[${aliases}]`) }),
    /^.yarnrc.yml:7:\d+: error: The file has more than 1,000,000/,
  ],
  "a merge of itself": [
    catalogs(() => "list:\n  root: &r\n    <<: *r\n"),
    /^catalogs.yml:3:9: error: \*r is used inside the node that &r names/,
  ],
  "an inheritance blow-up": [
    catalogs(() => `list:\n  g:\n${lines(10_000, (n) => `    p${n}: ^1`)}${lines(10_000, (n) => `  g/${n}:`)}`),
    /^catalogs.yml:10102:3: error: With 'g\/99', the groups hold more than 1,000,000 entries/,
  ],
  "a long range shared by many entries": [
    catalogs(() => `x-r: &r ${"1".repeat(1_000_000)}\nlist:\n  g:\n${lines(20_000, (n) => `    p${n}: *r`)}`),
    /^catalogs.yml:19:10: error: The file has more than 1,000,000 entries or 16 MiB/,
  ],
};

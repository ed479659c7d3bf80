/** A command for a message, in quotation marks. Its words are quoted as the engine's `Shell` quotes them. */
export function shellCommand(ours: string, operands: string[]): string {
  const separator = operands.some((word) => word.startsWith("-")) ? ["--"] : [];
  const line = [ours, ...separator, ...operands.map(quoted)].join(" ");
  return line.includes("'") ? `"${line}"` : `'${line}'`;
}

function quoted(word: string): string {
  if (/^(?!~)[\p{L}\p{Nd}@/._+:^~-]+$/u.test(word)) return word;
  return `'${word.replaceAll("'", `'"'"'`).replaceAll("\\", "'\\\\'")}'`;
}

import { execFileSync } from "node:child_process";

/**
 * Runs one of LLVM's tools and returns what it prints.
 * @param {string} tool
 * @param {string[]} words
 */
export function llvm(tool, ...words) {
  return execFileSync(tool + (process.env.LLVM_SUFFIX ?? "-19"), words, {
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "inherit"],
  });
}

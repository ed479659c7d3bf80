// Runs Yarn on a real pseudo-terminal, through util-linux's `script`, and answers its questions.
import { spawn, spawnSync } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { yarnPath } from "./project.mjs";

export const noTerminal = spawnSync("script", ["--version"]).stdout?.includes("util-linux")
  ? false
  : "needs util-linux's script";

/** Types an answer at each yes-or-no question. */
export function inTerminal(project, command, answers, cwd = ".") {
  let answered = 0;
  return runInTerminal(project, command, { cwd, columns: 80 }, (output, type) => {
    if ((output.match(/\[[yY]\/[nN]\]/g)?.length ?? 0) > answered) type(answers[answered++] ?? "\x03");
  });
}

/** Presses each step's key once what was drawn since the last key matches the step's pattern. */
export function onScreen(project, command, steps) {
  const waiting = [...steps];
  let seen = 0;
  return runInTerminal(project, command, { cwd: ".", columns: 110 }, (output, type) => {
    if (!waiting[0]?.[0].test(output.slice(seen))) return;
    seen = output.length;
    type(waiting.shift()[1]);
  });
}

function runInTerminal(project, command, { cwd, columns }, onOutput) {
  const line = `stty cols ${columns} rows 24; '${process.execPath}' '${yarnPath(project.version)}' ${command}`;
  const options = { cwd: project.path(cwd), env: { ...project.env, TERM: "xterm" }, timeout: 60_000 };
  const child = spawn("script", ["--quiet", "--return", "--command", line, "/dev/null"], options);
  let output = "";
  const plain = () => stripVTControlCharacters(output).replaceAll("\r", "");
  child.stdout.setEncoding("utf8").on("data", (chunk) => {
    output += chunk;
    onOutput(plain(), (keys) => child.stdin.write(keys));
  });
  return new Promise((resolve) => child.on("close", (code) => resolve({ code, stdout: plain(), stderr: "" })));
}

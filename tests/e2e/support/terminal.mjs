// Runs Yarn on a real pseudo-terminal, through util-linux's `script`, and answers its questions.
import { spawn, spawnSync } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { yarnPath } from "./project.mjs";

export const noTerminal = spawnSync("script", ["--version"]).stdout?.includes("util-linux")
  ? false
  : "needs util-linux's script";

export function inTerminal(project, command, answers, cwd = ".") {
  const line = `stty cols 80 rows 24; '${process.execPath}' '${yarnPath(project.version)}' ${command}`;
  const options = { cwd: project.path(cwd), env: { ...project.env, TERM: "xterm" }, timeout: 60_000 };
  const child = spawn("script", ["--quiet", "--return", "--command", line, "/dev/null"], options);
  let output = "";
  let answered = 0;
  child.stdout.setEncoding("utf8").on("data", (chunk) => {
    output += chunk;
    if ((output.match(/\[[yY]\/[nN]\]/g)?.length ?? 0) > answered) child.stdin.write(answers[answered++] ?? "\x03");
  });
  return new Promise((resolve) => {
    child.on("close", (code) =>
      resolve({ code, stdout: stripVTControlCharacters(output).replaceAll("\r", ""), stderr: "" }),
    );
  });
}

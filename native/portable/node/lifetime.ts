import { Worker } from "node:worker_threads";

/** A thread cannot exit its process, and the main one is blocked in a read, so it sends a signal. */
const WATCH = `setInterval(() => {
  try {
    process.kill(require("node:worker_threads").workerData, 0);
  } catch (error) {
    if (error.code === "ESRCH") process.kill(process.pid);
  }
}, 1000)`;

/** Ends this process once another has gone. */
export function exitAfter(id: number): void {
  new Worker(WATCH, { eval: true, workerData: id, execArgv: [], stdout: true, stderr: true }).unref();
}

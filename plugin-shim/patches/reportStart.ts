import type { StreamReport } from "@yarnpkg/core";

/** Makes a report's "Done in" count from an earlier moment. Without this private field it counts from its own start. */
export function backdate(report: StreamReport, startTime: number): void {
  if ("startTime" in report) Object.assign(report, { startTime });
}

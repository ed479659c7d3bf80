import { existsSync, readFileSync } from "node:fs";
import { BaseCommand } from "@yarnpkg/cli";
import { Option } from "clipanion";
import { brokenMark, findUnpacked } from "../engine/cache";
import { retryAdvice } from "../engine/choice";
import { Engine } from "../engine/engine";
import { reasonOf } from "../engine/errors";
import { idsOf, nativePin, PINS, type Pin, PORTABLE } from "../engine/pins";
import type { Program } from "../engine/program";
import { keptPins, readStored, store } from "../engine/store";
import { YarnSupply } from "../engine/supply";
import { Conversation } from "../host/conversation";
import { Refusal } from "../host/refusal";
import { findSettings } from "../patches/startupConfiguration";
import { usage } from "./base";

/** This one is the shim's own, since it must work when no engine does. */
export class EnginesCommand extends BaseCommand {
  static override paths = [["catalogs", "engines"]];
  static override usage = usage(
    "show the stored engines, or choose which to keep",
    "A machine whose engine is not kept uses the portable one. The choice survives an upgrade.",
    ["Keep two engines", "$0 catalogs engines --keep=portable,linux-x64"],
  );

  keep = Option.Array("--keep", { description: "Store only these engines, separated by commas, or all" });
  json = Option.Boolean("--json", false, { description: "Format the output as an NDJSON stream" });

  async execute(): Promise<number> {
    const settings = await findSettings(this.context);
    const conversation = new Conversation(this.context, settings, this.json);
    return await conversation.run(async () => {
      const supply = new YarnSupply(settings, this.context.stderr, this.json);
      const chosen = this.keep === undefined ? undefined : parseChoice(this.keep.join(","));
      if (chosen) await keepOnly(chosen, supply);
      else await supply.complete();

      // Which engine works here shows only when it is started.
      const engine = await Engine.start(settings, this.context.stderr, { format: this.json ? "json" : "text" });
      await engine.call({ operation: "ping" }).finally(() => engine.close());
      const texts = this.json ? asRecords(engine.program) : asText(engine.program, supply.folder);
      await conversation.print({ lines: texts.map((text) => ({ kind: "plain", text })) });
      return 0;
    });
  }
}

function parseChoice(list: string): Pin[] {
  if (list === "all") return PINS;
  const ids = list.split(",").map((id) => id.trim());
  const unknown = ids.find((id) => !PINS.some((pin) => pin.id === id));
  if (unknown !== undefined)
    throw Refusal.saying(`There is no engine '${reasonOf(unknown)}'. Give --keep some of ${idsOf(PINS)}, or all.`);
  if (!ids.includes(PORTABLE) && !ids.includes(String(nativePin()?.id)))
    throw Refusal.saying("That would leave this machine with no engine. Add portable to --keep.");
  return PINS.filter((pin) => ids.includes(pin.id));
}

/** Nothing is dropped until everything that stays is at hand. */
async function keepOnly(pins: Pin[], supply: YarnSupply): Promise<void> {
  const engines = await supply.gather(pins, pins);
  try {
    store(engines, pins);
  } catch (error) {
    throw Refusal.saying(`Cannot write ${supply.folder}: ${reasonOf(error)}. Fix that, then run the command again.`);
  }
  if (!pins.some((pin) => pin.id === PORTABLE))
    await supply.warn("Without the portable engine, other platforms have none.");
}

function describe(inUse: Program) {
  const kept = keptPins();
  return PINS.map((pin) => ({
    type: "engine",
    id: pin.id,
    size: pin.packedSize,
    kept: kept.includes(pin),
    stored: readStored(pin) !== undefined,
    inUse: pin === inUse.pin,
  }));
}

function asRecords(inUse: Program): string[] {
  const summary = { type: "summary", ok: true, errors: 0, warnings: 0, files: [] };
  return [...describe(inUse), summary].map((record) => JSON.stringify(record));
}

function asText(inUse: Program, folder: string): string[] {
  const megabytes = (size: number) => `${(size / 1e6).toFixed(1)} MB`;
  const engines = describe(inUse);
  const rows = engines.map(({ id, size, kept, stored, inUse }) => {
    const state = stored ? "stored" : kept ? "missing" : "dropped";
    return `${id.padEnd(11)}  ${megabytes(size)}  ${state}${inUse ? ", in use" : ""}`;
  });
  const total = engines.reduce((sum, { size, stored }) => sum + (stored ? size : 0), 0);
  const override = inUse.pin ? [] : [`In use, from CATALOGS_ENGINE: ${inUse.path}`];
  return [...rows, `${megabytes(total)} in ${folder}`, ...override, ...whyNotNative()];
}

function whyNotNative(): string[] {
  const pin = nativePin();
  const path = pin && findUnpacked(pin);
  if (!path || !existsSync(brokenMark(path))) return [];
  return [`${readFileSync(brokenMark(path), "utf8").trim()} ${retryAdvice(path)}`];
}

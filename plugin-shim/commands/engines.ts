import { existsSync, readFileSync } from "node:fs";
import { BaseCommand } from "@yarnpkg/cli";
import { Option } from "clipanion";
import { brokenMark, findUnpacked, unpack } from "../engine/cache";
import { retryAdvice } from "../engine/choice";
import { Engine } from "../engine/engine";
import { reasonOf } from "../engine/errors";
import { checkFrom, lacksPortable, noSource, parseKeep, WITHOUT_PORTABLE } from "../engine/flags";
import { nativePin, PINS, type Pin, portablePin } from "../engine/pins";
import type { Program } from "../engine/program";
import { store } from "../engine/store";
import { YarnSupply } from "../engine/supply";
import { Conversation } from "../host/conversation";
import { Refusal } from "../host/refusal";
import { findSettings } from "../patches/startupConfiguration";

import { jsonOption, text, usage } from "./options";

/** This one is the shim's own, since it must work when no engine does. */
export class EnginesCommand extends BaseCommand {
  static override paths = [["catalogs", "engines"]];
  static override usage = usage(
    "show the stored engines, or choose which to keep",
    "A machine whose engine is not kept uses the portable one. The choice survives an upgrade.",
    ["Keep two engines", "$0 catalogs engines --keep=portable,linux-x64"],
    ["Commit no binary", "$0 catalogs engines --keep=none --from=npm:@acme/yarn-plugin-catalogs"],
  );

  keep = Option.Array("--keep", { description: "Store only these engines, separated by commas; or all, or none" });
  from = text("--from", "Where to fetch engines: the plugin file's URL, or npm:<package>");
  json = jsonOption();

  async execute(): Promise<number> {
    const settings = await findSettings(this.context);
    const conversation = new Conversation(this.context, settings, this.json);
    return await conversation.run(async () => {
      checkFrom(this.from);
      const supply = new YarnSupply(settings, this.context.stderr, this.json, this.from);
      const chosen = this.keep && parseKeep(this.keep.join(","));
      const needsSource = (chosen ?? store.kept).length === 0 || this.from !== undefined;
      if (needsSource) await trySource(supply, Boolean(chosen || this.from));
      if (chosen || this.from) await choose(chosen, this.from, supply);
      else await supply.complete();

      // Which engine works here shows only when it is started.
      const engine = await Engine.start(settings, this.context.stderr, { json: this.json });
      await engine.call({ operation: "ping" }).finally(() => engine.close());
      const texts = this.json ? asRecords(engine.program) : asText(engine.program, supply.folder);
      await conversation.print({ lines: texts.map((text) => ({ kind: "plain", text })) });
      return 0;
    });
  }
}

/**
 * Fetches this machine's engine even if it has one, since that shows whether the other machines can.
 * @param isChosen Whether the project is about to rely on the source. One that it relies on already may be down.
 */
async function trySource(supply: YarnSupply, isChosen: boolean): Promise<void> {
  const sources = (await supply.sources()).filter((source) => source.isRemote);
  if (sources.length === 0) throw noSource();
  const pin = nativePin() ?? portablePin();
  if (!pin) return;
  try {
    const packed = await supply.fetchOwn(pin, sources);
    if (!findUnpacked(pin)) unpack(pin, packed);
  } catch (error) {
    if (isChosen || !findUnpacked(pin)) throw error;
    await supply.warn((error as Error).message);
  }
}

/** Nothing is dropped until everything that stays is at hand. */
async function choose(pins: Pin[] | undefined, from: string | undefined, supply: YarnSupply): Promise<void> {
  const kept = pins ?? store.kept;
  const engines = await supply.gather(kept, kept);
  try {
    store.write(engines, { pins, from });
  } catch (error) {
    throw Refusal.saying(`Cannot write ${supply.folder}: ${reasonOf(error)}. Fix that, then run the command again.`);
  }
  if (lacksPortable(kept)) await supply.warn(WITHOUT_PORTABLE);
}

function describe(inUse: Program) {
  const { kept } = store;
  return PINS.map((pin) => ({
    type: "engine",
    id: pin.id,
    size: pin.packedSize,
    kept: kept.includes(pin),
    stored: store.read(pin) !== undefined,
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
    const state = stored ? "stored" : kept ? "missing" : store.keepsNone ? "fetched when needed" : "dropped";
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

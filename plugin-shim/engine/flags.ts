// `--keep` and `--from`, for `setup` and `yarn catalogs engines`.
import { EngineError, reasonOf } from "./errors";
import { idsOf, nativePin, PINS, type Pin, PORTABLE } from "./pins";

const SOURCES = "--from=<the plugin file's URL>, or --from=npm:<package>";

export const isUrl = (source = "") => /^https?:\/\//.test(source);

export function parseKeep(list: string): Pin[] {
  if (list === "all") return PINS;
  if (list === "none") return [];
  const ids = list.split(",").map((id) => id.trim());
  const unknown = ids.find((id) => !PINS.some((pin) => pin.id === id));
  if (unknown !== undefined)
    throw new EngineError(
      `There is no engine '${reasonOf(unknown)}'. Give --keep some of ${idsOf(PINS)}, or all, or none.`,
    );
  if (!ids.includes(PORTABLE) && !ids.includes(String(nativePin()?.id)))
    throw new EngineError("That would leave this machine with no engine. Add portable to --keep.");
  return PINS.filter((pin) => ids.includes(pin.id));
}

/** The source is committed, so it has to be one that every machine can reach and everybody may read. */
export function checkFrom(source: string | undefined): void {
  if (source === undefined || /^npm:(@[\w.~-]+\/)?[\w.~-]+$/.test(source)) return;
  if (source.startsWith("npm:"))
    throw new EngineError("Give --from a package's name alone, as npm:<package>. The plugin's own version is taken.");
  if (!isUrl(source) || /\s/.test(source) || !canParse(source))
    throw new EngineError(`Other machines cannot fetch from '${reasonOf(source)}'. Pass ${SOURCES}.`);
  if (new URL(source).password)
    throw new EngineError(
      "That URL has a password, which would be committed. Use --from=npm:<package> for a private source.",
    );
}

export const noSource = () =>
  new EngineError(`With no engine stored, each machine needs a source to fetch its own from. Pass ${SOURCES}.`);

export const WITHOUT_PORTABLE = "Without the portable engine, other platforms have none.";

export const lacksPortable = (pins: Pin[]) => pins.length > 0 && !pins.some((pin) => pin.id === PORTABLE);

function canParse(url: string): boolean {
  try {
    return Boolean(new URL(url));
  } catch {
    return false;
  }
}

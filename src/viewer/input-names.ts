// Inputs by the names in their labels.
import { isRotatedName } from "../input/follow/siblings.js";
import { escapeText } from "./typed-pattern.js";

/** A log with its rotated copies. */
export interface InputFamily {
  name: string;
  names: string[];
}

const COMPRESSED = /\.(?:gz|bz2|xz|zst|lz4)$/;

/**
 * The inputs that `typed` names: `api.log`, `api.log*`, `*.json`, or several of these with `|` between them. Nothing
 * unless each part names one. A part with a star needs a dot or a slash too, so that `api*` and `.*` stay regexes.
 */
export function findInputsNamed(names: string[], typed: string): string[] {
  if (names.includes(typed)) return [typed];
  const found = typed.split("|").map((part) => {
    const isGlob = /\w/.test(part) && /[./]/.test(part);
    const glob = new RegExp(`^${part.split(/\*+/).map(escapeText).join(".*")}$`, "s");
    return names.filter((name) => name === part || (isGlob && glob.test(name)));
  });
  return found.every(({ length }) => length > 0) ? [...new Set(found.flat())] : [];
}

/** In the order of the first of each. A copy whose log is not among the inputs stands alone. */
export function groupInputs(names: string[]): InputFamily[] {
  const families = new Map<string, string[]>();
  const all = new Set(names);
  for (const name of names) {
    const log = findLogOf(name.replace(COMPRESSED, ""), all) ?? name;
    families.set(log, [...(families.get(log) ?? []), name]);
  }
  return [...families].map(([name, members]) => ({ name, names: members }));
}

/** A rotation puts its number or date at the name's end, or before its extension. */
function findLogOf(copy: string, names: Set<string>): string | undefined {
  const [extension = ""] = /\.[a-z]\w*$/i.exec(copy) ?? [];
  const stems = [...copy.matchAll(/[._-]\d/g)].map(({ index }) => copy.slice(0, index));
  const candidates = stems.flatMap((stem) => [stem, stem + extension]);
  return candidates.find((log) => names.has(log) && isRotatedName(copy, log));
}

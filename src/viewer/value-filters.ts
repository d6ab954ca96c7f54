// The filters that the list of a field's values makes. They are ordinary queries, so they can be edited like typed ones.
import { type FilterEntry, toEntry } from "./filters.js";

export interface ValueFilter {
  value: string;
  drops: boolean;
}

const BARE_KEY = /^(?!(?:not|exists?)$)[\w@][\w@.-]*$/i;
const BARE_VALUE = /^[\w./:@-]+$/;
const STRING = /^"(?:[^"\\]|\\.)*"$/s;
/** Written bare, these would be the record's, whatever its key. The list shows the field of that very name. */
const ROLE_KEYS = ["message", "time"];

/** The key by which the field of that name is counted. */
export function toCountedKey(name: string): string {
  return ROLE_KEYS.includes(name) || /^\../s.test(name) ? `.${name}` : name;
}

/** `not` also keeps the records that lack the field, which `!=` would hide. */
export function createValueFilter(name: string, { value, drops }: ValueFilter): FilterEntry {
  const query = writeOpening(name, drops) + (BARE_VALUE.test(value) ? value : JSON.stringify(value));
  return toEntry({ kind: "query", option: "query", queries: [query], ignoresCase: false });
}

/** Nothing unless the entry is one that `createValueFilter` could have made for that field. */
export function readValueFilter(name: string, { condition, typed }: FilterEntry): ValueFilter | undefined {
  const drops = typed.startsWith(writeOpening(name, true));
  if (condition.kind !== "query" || !typed.startsWith(writeOpening(name, drops))) return undefined;
  const written = typed.slice(writeOpening(name, drops).length);
  if (BARE_VALUE.test(written)) return { value: written, drops };
  return STRING.test(written) ? { value: JSON.parse(written), drops } : undefined;
}

function writeOpening(name: string, drops: boolean): string {
  return `${drops ? "not " : ""}${BARE_KEY.test(name) ? toCountedKey(name) : JSON.stringify(name)} = `;
}

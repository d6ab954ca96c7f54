import { FIELD_ROLES, type FieldKeys, LONGEST_FIELD_KEY, MAX_FIELD_KEYS } from "../../kernel/index.js";
import { at } from "../../support/choices.js";
import { ConfigError } from "../../support/errors.js";
import { expectKeys, expectList, expectTable, expectText, refuse } from "../values.js";

/** `[fields]`: for each role, a key or a list of keys. */
export function parseFields(value: unknown): FieldKeys {
  const table = at("[fields]", () => expectTable(value, "a table"));
  at("[fields]", () => expectKeys(table, Object.keys(FIELD_ROLES)));
  return Object.fromEntries(
    Object.entries(table).map(([role, keys]) => [role, at(`[fields] ${role}`, () => parseKeys(keys))]),
  );
}

function parseKeys(value: unknown): string[] {
  const keys = (typeof value === "string" ? [value] : expectList(value, "a key or a list of keys")).map(expectText);
  if (keys.length > MAX_FIELD_KEYS)
    throw new ConfigError(`${keys.length} keys are too many: the most is ${MAX_FIELD_KEYS}`);
  const long = keys.find((key) => Buffer.byteLength(key) > LONGEST_FIELD_KEY);
  return long === undefined ? keys : refuse(long, `a key of at most ${LONGEST_FIELD_KEY} bytes`);
}

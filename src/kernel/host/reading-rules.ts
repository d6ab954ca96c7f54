import { FieldRole } from "../abi/fields.js";
import { Address } from "../abi/layout.js";
import type { Level } from "../abi/levels.js";
import { Limit } from "../abi/limits.js";
import { MAX_PREFIX_PARTS, type PartEnding, PartField, type PartShape, PrefixField } from "../abi/prefix.js";
import { BYTES, integersAt, kernel, loadText } from "./instance.js";

export const FIELD_ROLES = {
  time: FieldRole.Time,
  level: FieldRole.Level,
  message: FieldRole.Message,
  logger: FieldRole.Logger,
};

/** A theme's `[fields]`: dotted keys that outrank the built-in ones, the best first. */
export type FieldKeys = { readonly [Role in keyof typeof FIELD_ROLES]?: readonly string[] };

/** A theme's `[levels]`: a product's own words and numbers. */
export type LevelWords = readonly (readonly [Level, string])[];

export interface PrefixPart {
  shape: PartShape;
  ending: PartEnding;
  isSource: boolean;
}

/** See ../abi/prefix.ts. */
export interface Prefix {
  parts: readonly PrefixPart[];
  isSure: boolean;
  padding: number;
}

/** What the kernel goes by when it reads a line, beside its own tables. */
export interface ReadingRules {
  fieldKeys?: FieldKeys;
  levelWords?: LevelWords;
  prefix?: Prefix;
}

export const MAX_FIELD_KEYS = Limit.UserKeys / Object.keys(FIELD_ROLES).length;
export const MAX_LEVEL_WORDS = Limit.UserLevels;
/** In bytes, also of a level's word. Its slot also holds its meaning and its length. */
export const LONGEST_FIELD_KEY = Limit.UserKey - 2;

const PREFIX = integersAt(Address.Prefix, PrefixField.Parts + MAX_PREFIX_PARTS * PartField.Count);
const loaded: ReadingRules = {};

/** To be called before the kernel reads any line, since one kernel serves every theme and every input. */
export function loadRules({ fieldKeys, levelWords, prefix }: ReadingRules): void {
  if (fieldKeys !== loaded.fieldKeys) fillSlots(Address.UserKeys, listKeys(fieldKeys));
  if (levelWords !== loaded.levelWords) fillSlots(Address.UserLevels, levelWords ?? []);
  if (prefix !== loaded.prefix) {
    const { parts = [], isSure = false, padding = 0 } = prefix ?? {};
    const fields = parts.flatMap(({ shape, ending, isSource }) => [shape, ending, Number(isSource)]);
    PREFIX.set([parts.length, Number(isSure), padding, ...fields]);
  }
  Object.assign(loaded, { fieldKeys, levelWords, prefix });
}

/** What the kernel's own table takes a key to mean. */
export function roleOfKey(key: string): keyof typeof FIELD_ROLES | undefined {
  const role = kernel.roleOfKey(Address.Text, loadText(Buffer.from(key).subarray(0, Limit.UserKey)));
  return (Object.keys(FIELD_ROLES) as (keyof FieldKeys)[]).find((name) => FIELD_ROLES[name] === role);
}

/** Loads a text, and returns the way to try a part of a prefix in it: that gives the offset past the part, or -1. */
export function matchPartsIn(text: Uint8Array): (at: number, part: PrefixPart, isFirst: boolean) => number {
  loadText(text);
  return (at, { shape, ending }, isFirst) =>
    Math.max(kernel.tryPart(Address.Text + at, shape, ending, isFirst) - Address.Text, -1);
}

function listKeys(keys: FieldKeys = {}): [FieldRole, string][] {
  return Object.entries(FIELD_ROLES).flatMap(([name, role]) =>
    (keys[name as keyof FieldKeys] ?? []).map((key): [FieldRole, string] => [role, key]),
  );
}

function fillSlots(first: number, entries: readonly (readonly [number, string])[]): void {
  for (const [i, [meaning, text]] of entries.entries()) {
    const slot = first + i * Limit.UserKey;
    BYTES.set([meaning, BYTES.write(text, slot + 2, LONGEST_FIELD_KEY)], slot);
  }
  BYTES[first + entries.length * Limit.UserKey] = 0;
}

// Checks on the values that TOML and YAML parsers return, and that the library is given.

import { describeUnknown } from "../support/choices.js";
import { ConfigError } from "../support/errors.js";

export type Table = Record<string, unknown>;

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export function expectTable(value: unknown, example: string): Table {
  return isTable(value) ? value : refuse(value, example);
}

export function expectList(value: unknown, what = "a list"): unknown[] {
  return Array.isArray(value) ? value : refuse(value, what);
}

export function expectText(value: unknown): string {
  return typeof value === "string" && value !== "" ? value : refuse(value, "some text");
}

export function expectBoolean(value: unknown): boolean {
  return typeof value === "boolean" ? value : refuse(value, "true or false");
}

export function expectKeys(table: Table, keys: readonly string[]): void {
  const unknown = Object.keys(table).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw new ConfigError(describeUnknown("key", unknown, keys));
}

export function refuse(value: unknown, expected: string): never {
  if (value === undefined || value === null) throw new ConfigError(`missing; expected ${expected}`);
  throw new ConfigError(`expected ${expected}, not ${describeValue(value)}`);
}

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  if (!isTable(value)) return JSON.stringify(String(value).slice(0, 40));
  const className = Object.getPrototypeOf(value)?.constructor?.name ?? "Object";
  return className === "Object" ? "a table" : `a ${className}`;
}

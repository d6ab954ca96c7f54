import { ConfigError, describeError } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import { readConfigFile } from "../config-file.js";
import { expectList, refuse } from "../values.js";

const MAX_ALIAS_USES = 2000;

/**
 * Every scalar is read as text, and each key converts its own: the tools' parsers disagree on what `no` and `404` are,
 * and as a keyword both are words.
 */
export function readYamlFile(path: string): unknown {
  const text = readConfigFile(path);
  try {
    const options = {
      schema: "failsafe",
      merge: true,
      uniqueKeys: false,
      maxAliasCount: MAX_ALIAS_USES,
      logLevel: "error",
    } as const;
    return lazy.yaml().parse(text, options);
  } catch (error) {
    const reason = describeError(error).split("\n")[0].replace(/:$/, "");
    throw new ConfigError(
      reason.startsWith("Excessive alias") ? "its YAML aliases expand too far" : `not valid YAML: ${reason}`,
    );
  }
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === "" || value === "~" || value === "null";
}

export function readYamlBoolean(value: unknown): boolean {
  if (isBlank(value)) return false;
  if (typeof value !== "string" || !/^(?:true|yes|on|false|no|off)$/i.test(value)) refuse(value, "true or false");
  return /^(?:true|yes|on)$/i.test(value);
}

export function readYamlList(value: unknown): unknown[] {
  return isBlank(value) ? [] : expectList(value);
}

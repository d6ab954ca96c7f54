// --parse and a theme's [[formats]]: a line that matches is read as a JSON object of the regex's named groups.

import { Column, findBodies, LineFlag } from "../../kernel/index.js";
import { abbreviate, compilePattern } from "../../regex/compile-pattern.js";
import { createStrictGuard, Usage } from "../../regex/guard.js";
import type { Pattern } from "../../regex/pattern.js";
import { at } from "../../support/choices.js";
import { ConfigError } from "../../support/errors.js";
import { FormatOrigin, type LineFormat } from "../read-settings.js";
import type { Composer, ReadLines } from "./composer.js";
import { findTextEnd } from "./members.js";

interface CompiledFormat {
  pattern: Pattern;
  usage: Usage;
  /** Each name, with the place of its group in a match. */
  groups: [string, number][];
}

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
/** By the regex's source, since a setting that was sent to another thread is a new object each time. */
const COMPILED = new Map<string, CompiledFormat>();

/** Throws a `ConfigError` if the regex is malformed, or has no named group. */
export function compileFormat({ source, option }: LineFormat): CompiledFormat {
  const known = COMPILED.get(source);
  if (known) return known;
  const { pattern, groupNames, indexOf } = compilePattern(source, { dialect: "rust" });
  if (groupNames.length === 0) {
    const example = "(?<level>\\w+) (?<message>.*)";
    throw new ConfigError(`regex ${abbreviate(source)} has no named group. Name its parts, as in ${example}`);
  }
  const groups = groupNames.map((name): [string, number] => [name, indexOf(name)]);
  const compiled = { pattern, usage: new Usage(`${option} ${abbreviate(source)}`), groups };
  COMPILED.set(source, compiled);
  return compiled;
}

/** The regexes that were given for one run. Throws a `ConfigError` that names the option. */
export function checkFormats(sources: readonly string[], option: string): LineFormat[] {
  const formats = sources.map((source) => ({ source, option, origin: FormatOrigin.Option }));
  for (const format of formats) at(option, () => compileFormat(format));
  return formats;
}

export class FormatComposer implements Composer {
  /** The regexes that have matched a line so far. */
  readonly matched = new Set<string>();
  private readonly formats: [string, CompiledFormat][];
  private readonly guard = createStrictGuard();
  /** For each line of the batch, the object that it is read as, if it matches. */
  private objects: (string | undefined)[] = [];

  constructor(formats: readonly LineFormat[]) {
    this.formats = formats.map((format) => [format.source, compileFormat(format)]);
  }

  /** A regex is tried on the whole line, and then on what its envelopes hold. */
  begin(lines: ReadLines): void {
    const { text, table, terminator } = lines;
    const bodies = findBodies(text, terminator, table.rules).toString().split("\n");
    const objects: (string | undefined)[] = [];
    this.guard.run(() => {
      for (let line = objects.length; line < table.count; line++) {
        const whole = text.toString("utf8", table.startOf(line), findTextEnd(lines, line));
        objects[line] = this.parse(whole) ?? (bodies[line] === whole ? undefined : this.parse(bodies[line]));
      }
    });
    this.objects = objects;
  }

  compose({ table }: ReadLines, line: number): ReturnType<Composer["compose"]> {
    const object = this.objects[line];
    if (object === undefined) return undefined;
    table.rows[line * Column.Count + Column.Flags] |= LineFlag.Opens;
    return { members: [line], text: Buffer.from(object) };
  }

  private parse(line: string): string | undefined {
    const isAscii = !/[^\0-\x7f]/.test(line);
    for (const [source, { pattern, usage, groups }] of this.formats) {
      const match = this.guard.exec(usage, isAscii ? pattern.forAscii : pattern.forUnicode(), line, 0);
      if (!match) continue;
      this.matched.add(source);
      const pairs = groups.flatMap(([name, index]) =>
        match[index] === undefined ? [] : [writePair(name, match[index])],
      );
      // With no group for it, the message is the whole line, so that nothing is lost.
      if (!groups.some(([name]) => name === "message")) pairs.push(writePair("message", line));
      return `{${pairs.join(",")}}`;
    }
    return undefined;
  }
}

function writePair(name: string, value: string): string {
  const text = name === "time" || name === "level" ? value.trim() : value;
  return `${JSON.stringify(name)}:${name !== "message" && JSON_NUMBER.test(text) ? text : JSON.stringify(text)}`;
}

// The rows of a summary that say what happened. Each has a rank, by which the least telling give way to a small window.

import { Level } from "../../kernel/index.js";
import { groupBy } from "../../patterns/group-by.js";
import { WILDCARD } from "../../patterns/pattern-text.js";
import type { Pattern } from "../../patterns/patterns.js";
import { widthOf } from "../../support/widths.js";
import { writeTime } from "../text/chart.js";
import { writeAmount } from "../text/numbers.js";
import { asText, writeCount, writeNumber } from "../text/plain-text.js";
import type { RankedRow } from "../text/ranked-rows.js";
import { fit, note, paintWithin, Sgr, style, type TextOptions } from "../text/text-style.js";
import type { BurstError } from "./bursts.js";
import type { Clues, Findings } from "./findings.js";
import type { SharedValue } from "./shared-values.js";
import type { Silence } from "./silences.js";
import { hasUnit, listLogs } from "./slowdowns.js";
import type { Tally } from "./tally.js";

export enum Rank {
  Always,
  Heading,
  Essential,
  Useful,
  /** From here on, the n-th row of a list has this rank and n more. */
  Listed,
  /** The first pattern goes before the fifth row of a list. */
  Pattern = Listed + 3,
  OnlyWithAll = 1e9,
}

const MAX_NEWS = 5;
const INDENT = "  ";
const FROM_END_OF_STRING = /(?:\\n|(?<!\\)").*/;

export class FindingWriter {
  private readonly name: (value: number) => string;
  /** What the names of all logs open with. */
  private readonly folder: string;
  /** A burst and a slowdown that came together have the same ones. */
  private readonly listedNews = new Set<Pattern>();

  constructor(
    private readonly tally: Tally,
    private readonly options: TextOptions,
  ) {
    this.name = nameValues(tally, options);
    this.folder = findCommonFolder(tally.logs.writers.map(({ log }) => log));
  }

  /** The worst first: bursts with a crash, other bursts, slowdowns, silences. */
  write({ bursts, slowdowns, silences }: Findings): RankedRow[][] {
    const hasCrash = (burst: Findings["bursts"][number]): number =>
      Number(burst.errorPatterns[0]?.pattern.isCrash === true);
    const blocks = [
      ...bursts
        .toSorted((a, b) => hasCrash(b) - hasCrash(a) || b.errors - a.errors)
        .map((burst) => this.writeBurst(burst)),
      ...slowdowns.toSorted((a, b) => b.slowRecords - a.slowRecords).map((slowdown) => this.writeSlowdown(slowdown)),
    ];
    return silences.length > 0 ? [...blocks, silences.flatMap((silence, i) => this.writeSilence(silence, i))] : blocks;
  }

  private writeBurst(burst: Findings["bursts"][number]): RankedRow[] {
    const heading = `A burst of ${writeCount(burst.errors, "error")} ${this.writeStretch(burst)}`;
    return [this.toHeading(heading), ...this.writeErrors(burst.errorPatterns), ...this.writeClues(burst)];
  }

  private writeSlowdown(slowdown: Findings["slowdowns"][number]): RankedRow[] {
    const [usual, during] = [slowdown.usual, slowdown.during].map((amount) => writeEstimate(amount, hasUnit(slowdown)));
    const heading = `A slowdown ${this.writeStretch(slowdown)}: p${slowdown.percentile} rose from ${usual} to ${during}`;
    const logs = listLogs(slowdown).map((log) => this.nameLog(log));
    const where = this.tally.logs.count > 1 ? [this.toRow(`in ${logs.join(", ")}`, Rank.Listed)] : [];
    return [this.toHeading(heading), ...where, ...this.writeClues(slowdown)];
  }

  private writeSilence({ writer, from, to, hasEnded, interval }: Silence, index: number): RankedRow[] {
    const log = this.nameLog(writer.log);
    const end = hasEnded ? `to ${this.name(to)}` : "to the end";
    const heading = `A silence from ${this.name(from)} ${end}: ${writer.source === undefined ? log : asText(writer.source)}`;
    const where = writer.source !== undefined && this.tally.logs.count > 1 ? ` in ${log}` : "";
    return [
      { ...this.toHeading(heading), rank: index < 2 ? Rank.Heading : Rank.Listed + index - 2 },
      this.toRow(`before that, a record every ${writeEstimate(interval, true)}${where}`, Rank.Listed + 2 * index),
    ];
  }

  /** The first crash, the first message and the first request come before the second of any. */
  private writeErrors(errors: BurstError[]): RankedRow[] {
    const { options } = this;
    const digits = Math.max(...errors.map(({ count, isExact }) => writeNumber(count).length + Number(!isExact))) + 1;
    const room = options.width - INDENT.length - digits - 2;
    // Patterns that differ only past the edge of the window are one row.
    const alike = [...groupBy(errors, ({ pattern }) => fit(asText(pattern.text), room, options))];
    const kindOf = ([, [{ pattern }]]: (typeof alike)[number]): number =>
      pattern.isCrash ? 0 : pattern.isRequest ? 1 : 2;
    return alike.map((row, i) => {
      const [text, members] = row;
      const place = alike.slice(0, i).filter((other) => kindOf(other) === kindOf(row)).length;
      const sum = members.reduce((total, { count }) => total + count, 0);
      const count = (members.every(({ isExact }) => isExact) ? "" : "~") + writeNumber(sum);
      return {
        text: `${INDENT}${style(count.padStart(digits), Sgr.Red, options)}  ${paintWithin(text, room, options)}`,
        rank: place === 0 ? Rank.Essential : Rank.Listed + place - 1,
      };
    });
  }

  /** Of many new messages, the earliest may be the change itself, and the latest show how it led to the trouble. */
  private writeClues({ shared, ...clues }: Clues): RankedRow[] {
    const newPatterns = clues.newPatterns.filter((pattern) => !this.listedNews.has(pattern));
    for (const pattern of newPatterns) this.listedNews.add(pattern);
    const firstWarning = newPatterns.find(({ level }) => level >= Level.Warn);
    const likeliest = [...new Set([newPatterns[0], firstWarning, ...newPatterns.toReversed()])].filter(Boolean);
    const rankOfNews = (pattern: Pattern): number => {
      const place = likeliest.indexOf(pattern);
      return place === 0 ? Rank.Useful : place < MAX_NEWS ? Rank.Listed + place - 1 : Rank.OnlyWithAll;
    };
    const doubt = {
      text: note(`${INDENT}The log has too many kinds of message to be sure what is new.`, this.options),
      rank: Rank.Useful,
    };
    return [
      ...this.writeShared(shared).map((text, i) => this.toRow(text, i === 0 ? Rank.Essential : Rank.Useful)),
      ...newPatterns.map((pattern) => this.toRow(this.writeNews(pattern), rankOfNews(pattern))),
      ...(this.tally.table.otherCount > 0 ? [doubt] : []),
    ];
  }

  /** As many to a row as fit. */
  private writeShared(shared: SharedValue[]): string[] {
    const percent = (share: number): string => `${Math.round(100 * share)}%`;
    const rows: string[] = [];
    for (const { key, value, share, usualShare } of shared) {
      const shares = ` (${percent(share)}, usually ${percent(usualShare)})`;
      const text =
        fit(asText(`${key}=${value}`), this.options.width - INDENT.length - shares.length, this.options) + shares;
      const joined = `${rows.at(-1)}  ${text}`;
      if (rows.length > 0 && INDENT.length + widthOf(joined) <= this.options.width) rows[rows.length - 1] = joined;
      else rows.push(text);
    }
    return rows;
  }

  private writeNews(pattern: Pattern): string {
    const when = this.tally.isTimed ? this.name(pattern.firstTime) : `line ${writeNumber(pattern.first.line)}`;
    const count = pattern.count > 1 ? `  (${writeCount(pattern.count, "time")})` : "";
    return `new at ${when}: ${asText(firstMessageOf(pattern))}${count}`;
  }

  private writeStretch({ from, to }: { from: number; to: number }): string {
    const [start, end] = [this.name(from), this.name(to)];
    const day = start.slice(0, start.indexOf(" ") + 1);
    return start === end ? `at ${start}` : `from ${start} to ${end.replace(day, "")}`;
  }

  private nameLog(log: string): string {
    return asText(log.slice(this.folder.length));
  }

  private toHeading(text: string): RankedRow {
    return { text: style(fit(text, this.options.width, this.options), Sgr.Bold, this.options), rank: Rank.Heading };
  }

  private toRow(text: string, rank: number): RankedRow {
    return { text: paintWithin(INDENT + text, this.options.width, this.options), rank };
  }
}

/** A time has its date only in a log of several days. */
function nameValues({ isTimed, byTime }: Tally, { zone }: TextOptions): (value: number) => string {
  if (!isTimed) return (position) => `line ${writeNumber(position)}`;
  const isOneDay = zone.dayOf(byTime.min) === zone.dayOf(byTime.max);
  return (time) => writeTime(time, zone).slice(isOneDay ? "2025-03-04 ".length : 0);
}

function writeEstimate(amount: number, isDuration: boolean): string {
  return writeAmount(Number(amount.toPrecision(2)), isDuration);
}

function findCommonFolder(paths: string[]): string {
  let folder = paths[0] ?? "";
  do folder = folder.replace(/[^/\\]*[/\\]?$/, "");
  while (!paths.every((path) => path.startsWith(folder)));
  return folder;
}

/** Of a deploy, the version matters. So the message is taken from its line where it can be found there. */
function firstMessageOf({ text, example }: Pattern): string {
  const [opening] = text.split(WILDCARD);
  const start = opening === "" ? -1 : example.indexOf(opening);
  if (start < 0) return text;
  const isInString = example.endsWith("}") || example[start - 1] === '"';
  return isInString ? example.slice(start).replace(FROM_END_OF_STRING, "") : example.slice(start);
}

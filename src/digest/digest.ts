// The digest of some inputs: as many of their best lines as fit, between a heading and a hint.
//   Collector ─► pages ─► failed steps ─► anchors ─► scores ─► candidates ─► rows
import { quote } from "shlex";
import { asText, writeCount } from "../summary/pattern-rows.js";
import { type Candidate, rankLines } from "./candidates.js";
import { Collector, type Store } from "./collector.js";
import { Counts } from "./counts.js";
import { HeldLog } from "./held-log.js";
import { PagePool } from "./pages.js";
import { type Choice, gapRows, numberedRow, type Row, RowWriter, sizeOf } from "./rows.js";
import { scoreLines } from "./scores.js";
import { shorten } from "./shorten.js";
import { SignReader } from "./sign-reader.js";

/** One input's share of the digest. */
interface Part {
  input: Collector;
  log: HeldLog;
  writer: RowWriter;
  /** Without one, nothing in it looks like a failure. */
  lead: number | undefined;
  candidates: Candidate[];
}

type Pick = Candidate & { part: Part };

/** No row is shorter than this on average, which bounds how many lines are looked at. */
const MIN_ROW_BYTES = 32;
/** A line is cut to the first of these, or to the second if its score is high or there is room. */
const LINE_BYTES = 320;
const IMPORTANT_LINE_BYTES = 1000;
const IMPORTANT_SCORE = 0.5;
const MAX_NAME_BYTES = 80;
/** Once a line no longer fits, this many more are tried, since a shorter one may. */
const LAST_TRIES = 12;

export class Digest {
  private readonly inputs: Collector[] = [];
  private readonly store: Store;

  constructor(private readonly maxBytes: number) {
    this.store = {
      pool: new PagePool(),
      reader: new SignReader(),
      texts: new Counts(),
      patterns: new Counts(),
      wholeBytesLeft: maxBytes,
    };
  }

  get linesRead(): number {
    return this.inputs.reduce((sum, input) => sum + countLines(input), 0);
  }

  open(name: string, linesBefore = (): number => 0): Collector {
    const input = new Collector(name, this.inputs.length, this.store, linesBefore);
    this.inputs.push(input);
    return input;
  }

  /** `title` names all inputs. `isFile` tells whether an input can be opened again by its name. */
  write(title: string, isFile: (name: string) => boolean): Row[] {
    const parts = this.inputs.filter(({ keptLines }) => keptLines > 0).map((input) => this.toPart(input));
    if (parts.length === 0) {
      const what = this.linesRead === 0 ? "0 lines" : `${writeCount(this.linesRead, "line")}; the filters kept none`;
      return [{ before: `${this.nameOf(title)}: ${what}` }];
    }
    return this.writeWhole(parts) ?? this.writeBest(parts, isFile);
  }

  private toPart(input: Collector): Part {
    const log = new HeldLog(input.writer.pages);
    const reach = Math.max(64, Math.ceil(this.maxBytes / MIN_ROW_BYTES));
    const scores = scoreLines(log, reach);
    const candidates = scores ? rankLines(log, scores) : [];
    return { input, log, writer: new RowWriter(input, log, this.store), lead: scores?.lead, candidates };
  }

  /** Nothing if the lines do not all fit. They stand as they are, or else without their envelopes and repeats. */
  private writeWhole(parts: Part[]): Row[] | undefined {
    const layouts = [writeAsTheyStand, (part: Part) => part.writer.write(chooseAll(part))];
    const heldLines = parts.reduce((sum, { log }) => sum + log.count, 0);
    if (heldLines > this.maxBytes / "1:\n".length) return undefined;
    for (const layout of layouts.slice(this.store.wholeBytesLeft >= 0 ? 0 : 1)) {
      const rows = parts.flatMap((part) => [this.headingOf(part), ...layout(part)]);
      if (sizeOf(rows) <= this.maxBytes) return rows;
    }
    return undefined;
  }

  private writeBest(all: Part[], isFile: (name: string) => boolean): Row[] {
    const failed = all.filter(({ lead }) => lead !== undefined);
    const picks = failed.length > 0 ? failed.flatMap(toPicks) : all.flatMap((part) => this.pickEnd(part));
    picks.sort((a, b) => b.value - a.value);
    const layOut = (chosen: Pick[], hasRoom = false): Row[] => {
      const choices = this.toChoices(chosen, hasRoom);
      const shown = all.filter((part) => choices.has(part));
      const rows = shown.flatMap((part) => [
        this.headingOf(part),
        ...part.writer.write(choices.get(part) ?? new Map()),
      ]);
      return [...rows, ...describeOthers(all, shown), this.hintFor(picks[0]?.part ?? all[0], isFile)];
    };
    const fits = (chosen: Pick[]): boolean => sizeOf(layOut(chosen)) <= this.maxBytes;
    const count = findLargest(picks.length, (tried) => fits(picks.slice(0, tried)));
    const uncut = count === picks.length ? layOut(picks, true) : undefined;
    if (uncut && sizeOf(uncut) <= this.maxBytes) return uncut;
    const chosen = picks.slice(0, count);
    // The end of a log has no holes.
    if (failed.length > 0)
      for (const pick of picks.slice(count + 1, count + LAST_TRIES)) if (fits([...chosen, pick])) chosen.push(pick);
    return layOut(chosen);
  }

  private pickEnd(part: Part): Pick[] {
    const { count } = part.log;
    const length = Math.min(count, this.maxBytes >> 2);
    return Array.from({ length }, (_, nth) => ({ part, line: count - 1 - nth, score: 0, value: -nth }));
  }

  private toChoices(picks: Pick[], hasRoom: boolean): Map<Part, Choice> {
    const choices = new Map<Part, Choice>();
    for (const { part, line, score } of picks) {
      const wanted = hasRoom || score >= IMPORTANT_SCORE ? IMPORTANT_LINE_BYTES : LINE_BYTES;
      const maxBytes = Math.min(wanted, this.maxBytes >> 2);
      choices.set(part, (choices.get(part) ?? new Map()).set(line, maxBytes));
    }
    return choices;
  }

  private headingOf({ input, log, lead }: Part): Row {
    const finding =
      lead === undefined ? "nothing looks like a failure" : `the failure is at line ${log.numberOf(lead)}`;
    return { before: `${this.nameOf(input.name)}: ${writeCount(countLines(input), "line")}; ${finding}` };
  }

  private hintFor({ input, log, lead }: Part, isFile: (name: string) => boolean): Row {
    const larger = `--max-bytes ${4 * this.maxBytes}`;
    const word = quote(input.name);
    if (!isFile(input.name) || this.nameOf(word) !== word) return { before: `To see more, add ${larger}` };
    const from = Math.max(1, log.count > 0 ? log.numberOf(lead ?? log.count - 1) - 20 : 1);
    return { before: `To see more, add ${larger}, or run: tspin --lines +${from} ${word}` };
  }

  private nameOf(name: string): string {
    return shorten(asText(name), Math.min(MAX_NAME_BYTES, this.maxBytes >> 3));
  }
}

function countLines({ firstLine, lastLine }: Collector): number {
  return lastLine + 1 - firstLine;
}

function toPicks(part: Part): Pick[] {
  return part.candidates.map((candidate) => ({ ...candidate, part }));
}

function chooseAll({ log }: Part): Choice {
  return new Map(Array.from({ length: log.count }, (_, line) => [line, Number.POSITIVE_INFINITY]));
}

function writeAsTheyStand({ input }: Part): Row[] {
  let next = input.firstLine;
  const rows = input.wholeLines.flatMap(({ number, text }) => {
    const gap = gapRows(number - next);
    next = number + 1;
    return [...gap, numberedRow(number, text)];
  });
  return [...rows, ...gapRows(input.lastLine + 1 - next)];
}

/** Says how many inputs got no room, and whether a failure is among them. */
function describeOthers(all: Part[], shown: Part[]): Row[] {
  const others = all.filter((part) => !shown.includes(part));
  if (others.length === 0) return [];
  const failed = others.filter(({ lead }) => lead !== undefined).length;
  return [{ before: `Not shown: ${writeCount(others.length, "input")}, ${failed || "none"} with a sign of failure` }];
}

/** The largest number up to `limit` for which `holds` is true, by bisection. It is taken to hold for 0. */
function findLargest(limit: number, holds: (tried: number) => boolean): number {
  // Large numbers are slow to try, so the upper bound is found from below.
  let low = 0;
  let high = Math.min(limit, 128);
  while (high < limit && holds(high)) [low, high] = [high, Math.min(limit, 2 * high)];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

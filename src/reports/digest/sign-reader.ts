import { Level, type LineTable, MessageWords } from "../../kernel/index.js";
import { findHeldRange } from "../../records/composers/members.js";
import { type Line, lineAt, unwrapLine } from "../../records/line.js";
import type { Lines } from "../../records/lines.js";
import { findStates } from "../../records/visible-text.js";
import { hashWithoutNumbers } from "../../records/wording-hash.js";
import { cutLine } from "../../support/cut-line.js";
import { Note } from "./columns.js";
import { PrefixPasser } from "./envelopes.js";
import { findCandidateRules, findSign, type LineFacts, Trace } from "./find-sign.js";
import { Sign } from "./signs.js";

interface Reading {
  sign: Sign;
  state: number;
  pattern: number;
}

const MAX_REMEMBERED = 1 << 15;
/** The rules see no more of a line than this. */
const JUDGED_BYTES = 1500;
const FNV_PRIME = 0x01000193;

/** Finds the signs in a log's lines. Lines that differ only in their numbers are judged once. */
export class SignReader {
  private readonly words = new MessageWords();
  private readonly prefixes = new PrefixPasser();
  private notes = new Int32Array(0);
  private readonly readings = new Map<number, Reading>();
  /** In a log of so many different signs, the rules are too slow for each logged error, and its level is enough. */
  private hasOverflowed = false;

  /** Returns a row of `Note`s for each line, which is valid until the next call. */
  read(lines: Lines): Int32Array {
    const { count, text } = lines;
    const table = this.prefixes.read(lines);
    const passed = { text, table };
    if (this.notes.length < count * Note.Count) this.notes = new Int32Array(Math.ceil(1.25 * count) * Note.Count);
    const notes = this.notes.subarray(0, count * Note.Count).fill(0);
    this.words.load(text, table);
    for (let line = 0, note = 0; line < count; line++, note += Note.Count) {
      // Only the reader's own table has what the lines below a line have shown of it.
      const ofReader = traceOf(lineAt(lines, line));
      const read = lineAt(passed, line);
      const { bodyStart: start, end, afterStamp, hasOwnStamp, isWrapped } = read;
      const trace = Math.max(ofReader, traceOf(read));
      notes[note + Note.EnvelopeLength] = start - read.start;
      notes[note + Note.Source] = read.source;
      notes[note + Note.IsWrapped] = Number(isWrapped);
      const level = statedLevel(read);
      const isTakenAtItsWord = this.hasOverflowed && hasOwnStamp && level >= Level.Error;
      const candidates = isTakenAtItsWord ? 0 : findCandidateRules(text, afterStamp, end);
      if (candidates === 0 && level < Level.Warn && trace === Trace.None) continue;
      const { sign, state, pattern } = isTakenAtItsWord
        ? { sign: Sign.Error, state: 0, pattern: this.hashPattern(line) }
        : this.readLine(text, table, line, candidates, { level, trace });
      if (sign === Sign.None) continue;
      notes[note + Note.Sign] = sign;
      notes[note + Note.State] = state;
      notes[note + Note.Pattern] = pattern;
      notes[note + Note.TextHash] = isWrapped
        ? hashText(text, ...findHeldRange(lines, line))
        : hashText(text, start, end);
    }
    return notes;
  }

  private readLine(text: Buffer, table: LineTable, line: number, candidates: number, facts: LineFacts): Reading {
    const { bodyStart: start, end, isWrapped } = lineAt({ text, table }, line);
    const seed = 8 * facts.trace + facts.level;
    // A number of 31 bits is a quicker key for a Map.
    const key = hashWithoutNumbers(text, start, end, seed) >> 1;
    const known = this.readings.get(key);
    if (known) return known;
    const body = isWrapped ? unwrapLine(text.subarray(start, end)) : text.toString("utf8", start, end);
    // Unwrapping has used the kernel.
    if (isWrapped) this.words.load(text, table);
    const reading = judge(body, candidates, facts);
    if (reading.sign !== Sign.None) reading.pattern = this.hashPattern(line);
    if (this.readings.size === MAX_REMEMBERED) {
      this.readings.clear();
      this.hasOverflowed = true;
    }
    this.readings.set(key, reading);
    return reading;
  }

  private hashPattern(line: number): number {
    const { words } = this;
    words.read(line);
    let hash = words.frame;
    for (let word = 0; word < words.count; word++) hash = Math.imul(hash ^ words.hashes[word], FNV_PRIME);
    return hash;
  }
}

/** A line counts by its last state, unless that has overwritten a failure. */
function judge(line: string, candidates: number, facts: LineFacts): Reading {
  const states = findStates(line).reverse();
  if (states.length > 1) {
    const wordsOnly = { level: Level.None, trace: Trace.None };
    const signs = states.map((state) => findSign(cutLine(state, JUDGED_BYTES), candidates, wordsOnly));
    const state = signs.findIndex((each) => each >= Sign.Error);
    if (state >= 0) return { sign: signs[state], state, pattern: 0 };
  }
  const sign = states[0] === "" ? Sign.None : findSign(cutLine(states[0], JUDGED_BYTES), candidates, facts);
  return { sign, state: 0, pattern: 0 };
}

function traceOf(line: Line): Trace {
  if (line.isCrash) return Trace.Crash;
  if (line.isFrame) return Trace.Frame;
  return line.isOfTrace ? Trace.Exception : Trace.None;
}

function statedLevel({ statesLevel, level, envelopeLevel }: Line): Level {
  if (statesLevel) return level;
  // An envelope may call all of a program's output information.
  return envelopeLevel >= Level.Warn ? envelopeLevel : Level.None;
}

function hashText(text: Buffer, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text[at], FNV_PRIME);
  return hash;
}

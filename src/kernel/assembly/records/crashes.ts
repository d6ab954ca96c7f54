// The lines by which a stack trace or a crash is known, by their shapes. src/records/ puts them together.

import { LineFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findAny, findBefore } from "../base/simd";
import {
  byteOf,
  endsWith,
  has,
  holdsText,
  isDigit,
  NO_MATCH,
  skip,
  skipBack,
  skipDigits,
  skipOneOf,
  skipSet,
  skipSetBack,
  startsWith,
} from "../base/text";

const HEAD_BITS = 13;
export const OPENINGS = [
  "Traceback (",
  "Exception Group Traceback (",
  "Exception in thread",
  "Unhandled exception",
  "Unhandled Exception",
  "Unhandled rejection",
  "Uncaught ",
  "exception '",
  "BUG: ",
  "Oops: ",
  "Stack overflow",
  "Assertion failed",
  "terminate called",
  "goroutine ",
  "thread '",
  "Task exception was never",
  "Execution error (",
  "A fatal error has been",
  "SIGSEGV: ",
  "SIGABRT: ",
  "free(): ",
  "double free ",
  "malloc(): ",
  "*** stack smashing",
  "** (",
];
/** What a shell or the kernel says of a process that has died or cannot start. The first letter may be in either case. */
export const DEATHS = [
  "Segmentation fault",
  "Segfault at ",
  "Bus error",
  "Illegal instruction",
  "Floating point exception",
  "Exec format error",
  "Abort trap",
  "Aborted (core",
  "Core dumped",
  "Out of memory: Kill",
  "Kernel panic",
  "Terminating due to",
  "Terminating app due to",
  "Terminating with uncaught",
];
/** Alone, or padded as bash does, these are no prose. */
export const SHORT_DEATHS = ["Killed", "Aborted"];
/** A 1 for the hash of the first four bytes of each text above, so that most words are passed over in one step. */
const HEADS = i32(memory.data(1 << HEAD_BITS));
/** These stand between a message and its frames, and so count as a frame. */
const TRACE_HEADINGS = ["stack traceback:", "CallStack (from", "Call Trace:", "while executing"];
/** So do these, where they are a whole line. Programs write them too, so they count for less. */
const PLAIN_HEADINGS = ["Stack trace:", "Stacktrace:", "Stack Trace:"];
const EXCEPTION_ENDINGS = ["Error", "Exception", "Throwable", "ExceptionGroup", "KeyboardInterrupt"];
const CLASS_BYTES = byteSet(/[\w$.\\]/);
const FRAME_BYTES = byteSet(/[^\0\r\n \t]/);
const CARETS = byteSet(/[\^~]/);

addHeads(OPENINGS);
addHeads(DEATHS);
addHeads(TRACE_HEADINGS);
addHeads(PLAIN_HEADINGS);
addHeads(SHORT_DEATHS);

/** Whether a runtime's report of something that nobody caught opens here. */
export function opensCrash(start: i32): bool {
  if (!hasKnownHead(start)) return false;
  if (startsWith(start, "goroutine ")) return isDigit(start + 10) && startsWith(skipDigits(start + 10), " [");
  if (!startsWith(start, "thread '")) return skipOneOf(start, OPENINGS) !== NO_MATCH;
  const close = findAny(start + 8, Byte.SingleQuote, Byte.LineFeed, Byte.CarriageReturn);
  // Newer releases of Rust put the thread's id between the two.
  const idEnd = startsWith(close, "' (") ? findAny(close, Byte.CloseParen, Byte.LineFeed, Byte.CarriageReturn) : close;
  return startsWith(idEnd + 1, " panicked") || startsWith(idEnd + 1, " has overflowed");
}

/** `Segmentation fault` and its like, which a shell puts after its own name and the process's number. */
export function tellsOfDeath(start: i32): bool {
  for (let i = 0; i < DEATHS.length; i++) if (opensWithEitherCase(start, DEATHS[i])) return true;
  const end = skipOneOf(start, SHORT_DEATHS);
  return end !== NO_MATCH && (has(end, Class.Break) || startsWith(end, "  "));
}

function opensWithEitherCase(start: i32, text: string): bool {
  for (let i = 1; i < text.length; i++) if (TEXT[start + i] !== byteOf(text, i)) return false;
  return (TEXT[start] & ~Byte.LowerCaseBit) === byteOf(text, 0);
}

/** False for most words that open no crash. */
// @inline
export function hasKnownHead(start: i32): bool {
  return TEXT[slotOfHead(load<u32>(start))] === 1;
}

/** The case of the first byte, which is the lowest, makes no difference. */
function slotOfHead(head: u32): i32 {
  return HEADS + i32(((head | Byte.LowerCaseBit) * 0x9e37_79b9) >> (32 - HEAD_BITS));
}

function addHeads(texts: string[]): void {
  for (let i = 0; i < texts.length; i++) {
    let head: u32 = 0;
    for (let byte = 3; byte >= 0; byte--) head = (head << 8) | byteOf(texts[i], byte);
    TEXT[slotOfHead(head)] = 1;
  }
}

/** `TypeError: x`, `java.io.IOException`, `Error [ERR_X]: x`, `ActiveRecord::StatementError (x):`. */
export function namesException(start: i32): bool {
  let end = skipSet(start, CLASS_BYTES);
  if (TEXT[end] === Byte.Space && has(end + 1, Class.Word)) return false;
  while (startsWith(end, "::")) end = skipSet(end + 2, CLASS_BYTES);
  // A class has a capital, which `lastError` lacks.
  if (!has(start, Class.Letter) || !has(skipBack(end, Class.Word), Class.Upper) || !endsLikeException(end))
    return false;
  if (TEXT[end] === Byte.Colon) return has(end + 1, Class.Blank | Class.Break);
  const isBareWord =
    end - start <= "Exception".length && skip(start + 1, Class.Letter) === end && !hasInnerCapital(start, end);
  if (isBareWord) return startsWith(end, " [") && has(end + 2, Class.Upper) && has(end + 3, Class.Upper);
  return has(end, Class.Break) || startsWith(end, " (") || startsWith(end, " [");
}

function endsLikeException(end: i32): bool {
  for (let i = 0; i < EXCEPTION_ENDINGS.length; i++) if (endsWith(end, EXCEPTION_ENDINGS[i])) return true;
  return false;
}

function hasInnerCapital(start: i32, end: i32): bool {
  for (let at = start + 1; at < end; at++) if (has(at, Class.Upper)) return true;
  return false;
}

/** A quick look at a string that is still escaped: whether it opens with an indent, a crash or an exception. */
export function mayOpenTraceLine(start: i32): bool {
  return TEXT[start] === Byte.Space || startsWith(start, "\\t") || opensCrash(start) || namesException(start);
}

/** The `LineFlag`s of a line that has no header, and whose text starts at `start`, after any indent. */
export function findTraceFlags(start: i32, end: i32, isIndented: bool): i32 {
  end = skipBack(end, Class.Blank);
  if (!isIndented && isProse(start, end)) return 0;
  if (isCaret(start, end)) return LineFlag.Caret;
  // Python puts the exception after its frames, so a frame may be the first that is seen of it.
  if (isIndented && startsWith(start, 'File "') && holdsText(start, end, '", line '))
    return LineFlag.Frame | LineFlag.Exception;
  if (isIndented && startsWith(start, "+ ") && opensCrash(start + 2)) return LineFlag.Crash;
  if (isFrame(start, end, isIndented)) return LineFlag.Frame;
  if (isIndented) return opensCrash(start) ? LineFlag.Crash : 0;
  if (skipOneOf(start, PLAIN_HEADINGS) === end) return LineFlag.TraceHeading;
  // Ruby puts the message and the class of an exception that nobody has rescued after its first frame.
  if (isRubyFrame(start, end)) return holdsText(start, end, "': ") ? LineFlag.Crash : LineFlag.Frame;
  if (isFailedAssertion(start, end) || opensCrash(start)) return LineFlag.Crash;
  if (diesAtLine(start, end) || isShellError(start)) return LineFlag.Exception;
  return skipSet(start, FRAME_BYTES) === end && isLocation(start, end) ? LineFlag.Location : 0;
}

/** It opens with a plain word that opens no trace, and has no full stop as Perl's and C's messages do. */
function isProse(start: i32, end: i32): bool {
  const wordEnd = skip(start, Class.Letter);
  return wordEnd - start > 2 && TEXT[wordEnd] === Byte.Space && TEXT[end - 1] !== Byte.Dot && !hasKnownHead(start);
}

function isFrame(start: i32, end: i32, isIndented: bool): bool {
  // PHP's and Dart's `#0 f(…)`, and gdb's. BuildKit numbers its steps so too, but has no place in a file after that.
  if (TEXT[start] === Byte.Hash && isDigit(start + 1)) return isNumberedFrame(skipDigits(start + 1), end);
  if (skipOneOf(start, TRACE_HEADINGS) !== NO_MATCH) return true;
  // PowerShell's `At a.ps1:3 char:5`.
  if (startsWith(start, "At ")) return endsWith(skipBack(end, Class.Digit), " char:");
  if (!isIndented) return startsWith(start, "at ") ? hasCallAndPlace(start + 3, end) : isBrowserFrame(start, end);
  // The JVM's, V8's and .NET's `at a.b(…)`, and `at a.js:3:9`.
  const call = skipOneOf(start, FRAME_OPENINGS);
  if (call !== NO_MATCH && (holdsByte(call, end, Byte.OpenParen) || endsWithLineNumber(end))) return true;
  // Go's `/a/b.go:17 +0x2edf`.
  const placeEnd = skipSet(start, FRAME_BYTES);
  if (startsWith(placeEnd, " +0x")) return endsWithLineNumber(placeEnd);
  // Perl's and Haskell's `f() called at a.pl line 5`.
  return startsWith(placeEnd, " called at ") || isRubyFrame(start, end);
}

const FRAME_OPENINGS = ["at ", "eval at "];

function isNumberedFrame(at: i32, end: i32): bool {
  const text = skip(at, Class.Blank);
  if (text === at) return false;
  if (startsWith(text, "{main}") || startsWith(text, "0x") || startsWith(text, "[internal function]")) return true;
  const isOfPhp = holdsText(text, end, ".php(");
  return isOfPhp || (text > at + 1 && TEXT[end - 1] === Byte.CloseParen && endsWithLineNumber(end - 1));
}

/** `a.b.c(C.java:3)`, where a collector has trimmed the indent. */
function hasCallAndPlace(start: i32, end: i32): bool {
  return has(start, Class.Letter) && TEXT[end - 1] === Byte.CloseParen && endsWithLineNumber(end - 1);
}

/** Firefox's and Safari's `f@https://a.example/a.js:3:9`. */
function isBrowserFrame(start: i32, end: i32): bool {
  if (!endsWithLineNumber(end) || skipSet(start, FRAME_BYTES) !== end) return false;
  const hasColumn = endsWithLineNumber(skipBack(end, Class.Digit) - 1);
  return hasColumn && holdsByte(start, end, Byte.At);
}

/** `a.rb:3:in 'f'`. */
function isRubyFrame(start: i32, end: i32): bool {
  for (let at = findBefore(start, end, Byte.Colon); at < end; at = findBefore(at + 1, end, Byte.Colon))
    if (startsWith(at, ":in ") && isDigit(at - 1)) return true;
  return false;
}

/** C's `a: a.c:3: main: Assertion 'x' failed.` */
function isFailedAssertion(start: i32, end: i32): bool {
  return endsWith(end, "' failed.") && holdsText(start, end, ": assertion ");
}

/** Perl's `… at a.pl line 3.` Its warnings end alike, and are shown too. */
function diesAtLine(start: i32, end: i32): bool {
  const number = skipBack(end - 1, Class.Digit);
  const endsWithLine = TEXT[end - 1] === Byte.Dot && number < end - 1 && endsWith(number, " line ");
  return endsWithLine && startsWith(skipSetBack(number - 6, FRAME_BYTES) - 4, " at ") && number - start > 16;
}

/** bash's `./a.sh: line 3: x: command not found`, and dash's `./a.sh: 3: x: not found`. */
export function isShellError(start: i32): bool {
  const nameEnd = skipSet(start, FRAME_BYTES);
  const isOfBash = startsWith(nameEnd - 1, ": line ");
  const isOfDash = startsWith(nameEnd - 3, "sh: ") && !has(nameEnd - 4, Class.Word);
  const number = nameEnd + (isOfBash ? " line ".length : 1);
  return (isOfBash || isOfDash) && isDigit(number) && TEXT[skipDigits(number)] === Byte.Colon;
}

/** `/srv/a.js:8` or `[eval]:1`, as Node writes it above the line that threw. */
function isLocation(start: i32, end: i32): bool {
  return endsWithLineNumber(end) && !isDigit(start);
}

/** Whether a field's value could be a line of a log: it has several words, or is a place or a call of a trace. */
export function mayBeLine(start: i32, end: i32): bool {
  if (holdsByte(start, end, Byte.Space) || holdsByte(start, end, Byte.Backslash)) return true;
  return isLocation(start, end) || TEXT[end - 1] === Byte.CloseParen || holdsByte(start, end, Byte.Tab);
}

function isCaret(start: i32, end: i32): bool {
  return skipSet(start, CARETS) === end && holdsByte(start, end, Byte.Caret);
}

function endsWithLineNumber(end: i32): bool {
  const number = skipBack(end, Class.Digit);
  return number < end && TEXT[number - 1] === Byte.Colon;
}

function holdsByte(start: i32, end: i32, byte: i32): bool {
  return findBefore(start, end, byte) < end;
}

// A shortcut. It writes a table's plain rows as the objects that src/records/tables/ would make of them, and leaves all
// others to that. A plain row is one line, has a cell for each column, and has no padding, control or dressed-up number.

import { Scratch } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Byte, Class } from "../base/bytes";
import { skipIpv4 } from "../base/ipv4";
import { copy, FOUND, TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { has, isDigit, NO_MATCH, skipDigits, skipSet, startsWith } from "../base/text";
import { writeByte } from "../base/write";
import { skipLiteral } from "../fields/json";

const NUMBER_BYTES = byteSet(/[\d.,' \x80-\xff]/);
const LONGEST_NUMBER = 32;
/** The rest of a batch of very short rows is left to the host. */
const MAX_ROWS = 4 * Limit.Rows;
const MAX_OUTPUT = 2 * Limit.Text;

@unmanaged
class Cell {
  start: i32 = 0;
  end: i32 = 0;
  isQuoted: bool = false;
}

const cell = changetype<Cell>(memory.data(offsetof<Cell>(), 8));

/**
 * `Scratch.Query` has each column's key as JSON, with its colon and a line feed. For each line, `FOUND` gets where the
 * output ends after it, which is no further for one that is not plain. Returns the number of lines.
 */
export function writePlainRows(end: i32, delimiter: i32, columns: i32, message: i32, hasDecimalComma: bool): i32 {
  let to: i32 = Scratch.Output;
  let count = 0;
  for (let at: i32 = Address.Text; at < end && count < MAX_ROWS && to < Scratch.Output + MAX_OUTPUT; count++) {
    const lineEnd = findBefore(at, end, Byte.LineFeed);
    const rowEnd = lineEnd - i32(lineEnd > at && TEXT[lineEnd - 1] === Byte.CarriageReturn);
    if (!startsWith(at, "\xef")) to = writeRow(to, at, rowEnd, delimiter, columns, message, hasDecimalComma) || to;
    FOUND[count] = to - Scratch.Output;
    at = lineEnd + 1;
  }
  return count;
}

function writeRow(open: i32, at: i32, end: i32, delimiter: i32, columns: i32, message: i32, hasComma: bool): i32 {
  let to = open;
  let key: i32 = Scratch.Query;
  for (let column = 0; column < columns; column++) {
    const next = at > end ? NO_MATCH : cutCell(at, end, delimiter);
    if (next === NO_MATCH) return NO_MATCH;
    const keyEnd = findBefore(key, Scratch.Path, Byte.LineFeed);
    if (cell.end > cell.start) {
      to = copy(writeByte(to, to === open ? Byte.OpenBrace : Byte.Comma), key, keyEnd - key);
      to = column === message ? writeText(to) : writeValue(to, hasComma);
      if (to === NO_MATCH) return NO_MATCH;
    }
    key = keyEnd + 1;
    at = next + 1;
  }
  return at > end && to > open ? writeByte(to, Byte.CloseBrace) : NO_MATCH;
}

/** Fills `cell`, and returns the place of the delimiter after it, or the row's end. */
function cutCell(start: i32, end: i32, delimiter: i32): i32 {
  cell.isQuoted = start < end && TEXT[start] === Byte.DoubleQuote;
  cell.start = start + i32(cell.isQuoted);
  if (!cell.isQuoted) {
    cell.end = findBefore(start, end, delimiter);
    return cell.end > start && (has(start, Class.Blank) || has(cell.end - 1, Class.Blank)) ? NO_MATCH : cell.end;
  }
  cell.end = findBefore(cell.start, end, Byte.DoubleQuote);
  while (cell.end < end && startsWith(cell.end, '""')) cell.end = findBefore(cell.end + 2, end, Byte.DoubleQuote);
  const next = cell.end + 1;
  return next === end || (next < end && TEXT[next] === delimiter) ? next : NO_MATCH;
}

function writeValue(to: i32, hasDecimalComma: bool): i32 {
  const digits = cell.start + i32(TEXT[cell.start] === Byte.Minus);
  if (!isDigit(digits)) return writeText(to);
  const numberEnd = min(skipSet(digits, NUMBER_BYTES), cell.end);
  const mayHaveExponent = (TEXT[numberEnd] | Byte.LowerCaseBit) === Byte.LowerE && skipDigits(digits) < numberEnd;
  if (numberEnd < cell.end) return mayHaveExponent ? NO_MATCH : writeText(to);
  if (skipIpv4(cell.start) === cell.end) return writeText(to);
  const length = cell.end - cell.start;
  const isAsInJson = skipLiteral(cell.start) === cell.end && !(hasDecimalComma && skipDigits(digits) < cell.end);
  return isAsInJson && length <= LONGEST_NUMBER ? copy(to, cell.start, length) : NO_MATCH;
}

function writeText(to: i32): i32 {
  to = writeByte(to, Byte.DoubleQuote);
  for (let at = cell.start; at < cell.end; at++) {
    const byte = TEXT[at];
    if (byte < Byte.Space) return NO_MATCH;
    if (byte === Byte.DoubleQuote || byte === Byte.Backslash) to = writeByte(to, Byte.Backslash);
    if (byte === Byte.DoubleQuote && cell.isQuoted) at++;
    to = writeByte(to, byte);
  }
  return writeByte(to, Byte.DoubleQuote);
}

// Rows are read as Latin-1 strings, so that each character stands for a byte, and bytes that are not UTF-8 survive.

const QUOTE = '"';
/** A space between thousands, which may be a no-break one. */
const GROUP_SPACE = /(?<=\d)(?: |\xc2\xa0|\xe2\x80\xaf)(?=\d{3})/g;
const WITH_DECIMAL_POINT = /^-?[1-9]\d{0,2}(?:[,']\d{3})+(?:\.\d+)?$/;
const WITH_DECIMAL_COMMA = /^-?(?:0|[1-9]\d*|[1-9]\d{0,2}(?:[.']\d{3})+)(?:,\d+)?$/;
/** As a spreadsheet writes it. Without the point and the sign, `12e5` is more likely an id. */
const WITH_EXPONENT = /^-?\d[.,]\d+[eE][+-]\d+$/;
const IP_ADDRESS = /^\d+(?:\.\d+){3}$/;
const MAY_BE_NUMBER = /^-?\d[\d.,' \x80-\xff]{0,40}$/;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

export interface Row {
  cells: string[];
  /** Past the row's last line end. */
  end: number;
  /** A quote is still open where the text ends. */
  isOpen: boolean;
}

/**
 * The row that starts at `from`, as RFC 4180 has it. A cell whose quotes do not enclose all of it is taken as it stands.
 * A quoted cell may run on over line ends, up to `limit`.
 */
export function readRow(text: string, from: number, delimiter: string, lineEnd: string, limit = text.length): Row {
  const cells: string[] = [];
  let isOpen = false;
  let rowEnd = findLineEnd(text, from, lineEnd);
  for (let at = from; ; ) {
    const opening = text[at] === " " && delimiter !== " " ? at + 1 : at;
    const closing = text[opening] === QUOTE ? findClosingQuote(text, opening + 1, limit) : undefined;
    isOpen ||= closing === text.length;
    const isQuoted = closing !== undefined && closing < limit && endsCell(text, closing + 1, delimiter);
    if (isQuoted && closing > rowEnd) rowEnd = findLineEnd(text, closing, lineEnd);
    const next = findDelimiter(text, isQuoted ? closing : at, rowEnd, delimiter);
    const cell = isQuoted ? text.slice(opening + 1, closing).replaceAll('""', QUOTE) : trim(text, at, next);
    cells.push(cell);
    if (next === rowEnd) return { cells, end: Math.min(rowEnd + 1, text.length), isOpen };
    at = next + 1;
  }
}

export function isNumber(cell: string): boolean {
  return JSON_NUMBER.test(cell);
}

/** As JSON has it, if the cell is a number. */
export function readNumber(cell: string, hasDecimalComma: boolean): string | undefined {
  if (!MAY_BE_NUMBER.test(cell)) return WITH_EXPONENT.test(cell) ? cell.replace(",", ".") : undefined;
  if (!hasDecimalComma && isNumber(cell)) return cell;
  if (IP_ADDRESS.test(cell)) return undefined;
  const grouped = cell.replace(GROUP_SPACE, "'");
  if (hasDecimalComma && WITH_DECIMAL_COMMA.test(grouped)) return grouped.replace(/[.']/g, "").replace(",", ".");
  if (isNumber(cell)) return cell;
  if (WITH_DECIMAL_POINT.test(grouped)) return grouped.replace(/[,']/g, "");
  return WITH_DECIMAL_COMMA.test(grouped) ? readNumber(cell, true) : undefined;
}

/**
 * Whether `1.250` is a thousand and more, as the other numbers show. A spreadsheet parts its cells with semicolons where a
 * comma is the point, so there any comma in a number counts.
 */
export function findDecimalComma(cells: string[], delimiter: string): boolean {
  const shows = (point: RegExp): boolean => cells.some((cell) => point.test(cell) && readNumber(cell, true));
  if (shows(/\.(?!\d{3}$)\d+$|^0\./)) return false;
  return delimiter === ";" ? shows(/,/) : shows(/,(?!\d{3}$)\d+$/);
}

function findLineEnd(text: string, from: number, lineEnd: string): number {
  const found = text.indexOf(lineEnd, from);
  return found < 0 ? text.length : found;
}

function findDelimiter(text: string, from: number, end: number, delimiter: string): number {
  const code = delimiter.charCodeAt(0);
  let at = from;
  while (at < end && text.charCodeAt(at) !== code) at++;
  return at;
}

/** `limit` if there is none before it. */
function findClosingQuote(text: string, from: number, limit: number): number {
  let at = text.indexOf(QUOTE, from);
  while (at >= 0 && at < limit && text[at + 1] === QUOTE) at = text.indexOf(QUOTE, at + 2);
  return at < 0 ? limit : Math.min(at, limit);
}

function endsCell(text: string, from: number, delimiter: string): boolean {
  const at = text[from] === " " && delimiter !== " " ? from + 1 : from;
  return at >= text.length || text[at] === delimiter || text[at] === "\n" || text[at] === "\r";
}

/** `String.trim` would also take byte A0, which ends many a character of UTF-8. */
function trim(text: string, from: number, to: number): string {
  let start = from;
  let end = to;
  while (start < end && text[start] <= " ") start++;
  while (start < end && text[end - 1] <= " ") end--;
  return text.slice(start, end);
}

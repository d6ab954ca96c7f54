// Fills in the kernel's lookup tables, which its source states as regexes. See src/kernel/assembly/tables.d.ts.
import { listMonthNames } from "./month-names.js";

const TABLE_CALL = /\b(byteSet|byteTable|nibbleTable)\(((?:\s*\/(?:\\.|\[(?:\\.|[^\]])*\]|[^/\n])+\/,?)+)\s*\)/g;
const REGEX = /\/((?:\\.|\[(?:\\.|[^\]])*\]|[^/\n])+)\//g;

/**
 * Every line keeps its number, so that the compiler's messages name the right one.
 * @param {string} source
 */
export function fillTables(source) {
  const withMonths = source.replace("= monthNamesFromIntl()", () => `= ${JSON.stringify(listMonthNames())}`);
  return escapeAsUtf8(withMonths).replace(TABLE_CALL, (call, kind, /** @type {string} */ regexes) => {
    const classes = [...regexes.matchAll(REGEX)].map(([, members]) => new RegExp(members));
    if (classes.length > 8) throw new Error(`a table has room for eight classes: ${call}`);
    const flags = Array.from({ length: 256 }, (_, byte) => flagsOf(classes, byte));
    const table = `memory.data<u8>([${kind === "nibbleTable" ? toNibbles(flags, call) : flags}])`;
    return (kind === "byteSet" ? `changetype<ByteSet>(${table})` : table) + "\n".repeat(call.split("\n").length - 1);
  });
}

/**
 * @param {RegExp[]} classes
 * @param {number} byte
 */
function flagsOf(classes, byte) {
  return classes.reduce((flags, members, bit) => flags | (Number(members.test(String.fromCharCode(byte))) << bit), 0);
}

/**
 * @param {number[]} flags By byte.
 * @param {string} call
 */
function toNibbles(flags, call) {
  const low = new Array(16).fill(0);
  const high = new Array(16).fill(0);
  for (const [byte, ofByte] of flags.entries()) {
    low[byte & 0x0f] |= ofByte;
    high[byte >> 4] |= ofByte;
  }
  const stray = flags.findIndex((ofByte, byte) => (low[byte & 0x0f] & high[byte >> 4]) !== ofByte);
  if (stray >= 0) throw new Error(`"${String.fromCharCode(stray)}" would be in a class that does not name it: ${call}`);
  return [...low, ...high];
}

/**
 * In the kernel, a string's characters stand for bytes.
 * @param {string} source
 */
function escapeAsUtf8(source) {
  return source.replace(/\P{ASCII}+/gu, (text) => encodeURI(text).replaceAll("%", "\\x"));
}

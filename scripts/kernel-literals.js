// Turns `startsWith(at, "abc")` and `endsWith(end, "abc")` into one comparison of numbers, where the text is a literal
// of up to eight bytes. As written, each is a loop over a string. The checked kernel keeps the loops.
const ARGUMENT = String.raw`(?:[^()"]|\((?:[^()"]|\([^()"]*\))*\))+?`;
const LITERAL_CALL = new RegExp(
  String.raw`\b(startsWith|endsWith)\((${ARGUMENT}), ("(?:\\.|[^"\\])+"|'[^'\\]+')\)`,
  "g",
);
const MAX_BYTES = 8;

/** @param {string} source */
export function foldLiterals(source) {
  return source.replace(LITERAL_CALL, (call, name, place, /** @type {string} */ literal) => {
    // kernel-tables.js has yet to turn such a literal into bytes.
    if (/\P{ASCII}/u.test(literal)) return call;
    const bytes = toBytes(literal);
    if (bytes.length > MAX_BYTES) return call;
    const start = name === "startsWith" ? place : `(${place}) - ${bytes.length}`;
    const mask = "ff".repeat(bytes.length);
    // WebAssembly loads the first byte lowest.
    const value = bytes.reverse().toString("hex");
    return `((load<u64>(${start}) & 0x${mask}) === 0x${value})`;
  });
}

/** @param {string} literal With its quotes. */
function toBytes(literal) {
  if (literal.startsWith("'")) return Buffer.from(literal.slice(1, -1), "latin1");
  const json = literal.replace(/\\./g, (sequence) => (sequence === "\\x" ? "\\u00" : sequence));
  return Buffer.from(JSON.parse(json), "latin1");
}

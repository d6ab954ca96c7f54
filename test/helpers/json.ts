import fc from "fast-check";

/** JSON as a tree that keeps what `JSON.parse` loses: `{ pairs }`, `{ items }`, `{ text }` or `{ literal }`. */
export function jsonTrees(key, text, literal) {
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.record({ text }),
      fc.record({ literal }),
      fc.record({ items: fc.array(tie("value"), { maxLength: 3 }) }),
      fc.record({ pairs: fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }) }),
    ),
    object: fc.record({ pairs: fc.array(fc.tuple(key, tie("value")), { minLength: 1, maxLength: 5 }) }),
  }));
  return object;
}

/** With `isSpaced`, as Python writes it: with blanks, and with escapes for all but ASCII. */
export function toJson({ pairs, items, text, literal }, isSpaced = false) {
  const [comma, colon] = isSpaced ? [", ", ": "] : [",", ":"];
  const write = (tree) => toJson(tree, isSpaced);
  if (pairs) return `{${pairs.map(([key, value]) => write({ text: key }) + colon + write(value)).join(comma)}}`;
  if (items) return `[${items.map(write).join(comma)}]`;
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return literal ?? (isSpaced ? JSON.stringify(text).replace(/[^ -~]/g, escaped) : JSON.stringify(text));
}

export const literals = fc.oneof(
  fc.constantFrom("true", "false", "null", "1.10", "-0", "1E+400", "2e-3", "12345678901234567890"),
  fc.bigInt().map(String),
);

const awkwardText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(
      ..."ab 1\"'`\\=\n\r\t\0\x1b\x7f\x85\x9b\u2028\u202eé😀",
      "\ud800",
      "\x1b[2J",
      "\n2025-03-04 10:00:00 ERROR x",
      '{"a":1}',
    ),
    fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
  ),
});
const anyKey = fc.oneof(fc.constantFrom(..."a b c msg level time name log MESSAGE status".split(" ")), awkwardText);

/** A record with any keys and values. */
export const recordText = fc
  .tuple(jsonTrees(anyKey, awkwardText, literals), fc.boolean())
  .map((both) => toJson(...both));

/** A record or some pairs, with pieces cut out and put in. */
export const damagedRecords = fc
  .tuple(
    fc.oneof(recordText, fc.constantFrom('level=info msg="a \\"b\\"" a=1', "x [a=1, b='2s'] c={\"a\":[1]}")),
    fc.array(fc.tuple(fc.nat(200), fc.nat(3), fc.constantFrom("", ...'{}[]",:\\= u-.e\t', "\\u12", '{"')), {
      maxLength: 3,
    }),
  )
  .map(([text, edits]) =>
    edits.reduce(
      (all, [at, cut, piece]) => all.slice(0, at % (all.length + 1)) + piece + all.slice((at % (all.length + 1)) + cut),
      text,
    ),
  );

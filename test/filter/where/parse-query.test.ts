import fc from "fast-check";
import { expect, test } from "vitest";
import { ConfigError } from "../../../src/support/errors.js";
import { run } from "../../helpers/command.js";
import { processed } from "../../helpers/fields.js";

const filter = (query) => processed('{"a":1,"level":30,"msg":"x"}\n', { where: [query] });

test("a bad query points at its place, and exits 2", () => {
  expect(run(["--where", "a = 1 and (b > )"])).toMatchObject({
    status: 2,
    stderr: "tspin: --where: column 16: expected a value\n  a = 1 and (b > )\n                 ^\n",
  });
});

test.each([
  ["", "column 1: expected a key"],
  ["a", "column 2: expected an operator"],
  ["a =~ b", "column 4: expected a value"],
  ["a = 'b'", "needs double quotes"],
  ["a = b c", 'column 7: expected "and", "or" or the end'],
  ["a = 1)", "column 6: this bracket was never opened"],
  ["(a = 1", 'column 7: expected "and", "or" or ")"'],
  ['a = "b', "column 5: this quote is never closed"],
  ['a ~~= "\\d"', "column 7: this is not a JSON string"],
  ['a ~~= "("', "column 7: regex ("],
  ["a in b", "column 6: expected a list"],
  ["level > eror", 'column 9: unknown level "eror". Did you mean "error"?'],
])("%s is refused", (query, message) => expect(() => filter(query)).toThrow(message));

test("a query may be 64 brackets deep and 64 KiB long", () => {
  const nested = (depth) => `${"(".repeat(depth)}a=1${")".repeat(depth)}`;
  for (const query of [nested(64), `${"not ".repeat(16_000)}a=1`, `a in (${"2,".repeat(32_000)}1)`])
    expect(filter(query)).not.toBe("");
  for (const depth of [65, 30_000])
    expect(() => filter(nested(depth))).toThrow("column 65: a query may be 64 brackets deep");
  expect(() => filter(`a=${"1".repeat(65_535)}`)).toThrow("64 KiB");
});

test("any text is a query that runs, or is refused at a place", () => {
  const token = fc.constantFrom(
    ...'a level message . = != < ~= ~~= ! ( ) , " \\ in not and or exists( && 1 1e 5ms é a=1'.split(" "),
    " ",
  );
  const check = (query) => {
    try {
      expect(filter(query)).toMatch(/^(?:\{.*\n)?$/);
    } catch (error) {
      expect(error).toBeInstanceOf(ConfigError);
      expect(error.message).toMatch(/^--where: column \d+: /);
    }
  };
  fc.assert(fc.property(fc.oneof(fc.string({ unit: token }), fc.string({ unit: "binary" })), check), { numRuns: 5000 });
});

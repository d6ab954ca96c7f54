// Sizes and prefilters are derived, so an ordinary edit of the kernel needs no second one.
import { expect, test, vi } from "vitest";
import { compile, SIMD } from "../../scripts/build-kernel.js";

const EDITS = [
  ['"msg message ', '"description msg message '],
  ['"lvl levelname ', '"rank lvl levelname '],
  ["export class Line {", "export class Line { a: i32 = 0; b: i32 = 0; c: i32 = 0;"],
];

test("a new message key, a new level key and more fields in Line all work", async () => {
  const made = new Set();
  const edit = (source, [old, replacement]) => {
    if (source.includes(old)) made.add(old);
    return source.replace(old, replacement);
  };
  const kernel = await compile(SIMD, (source) => EDITS.reduce(edit, source));
  expect(made.size).toBe(EDITS.length);
  vi.doMock("../../build/kernel-checked.js", () => ({ default: Buffer.from(kernel) }));
  const { streamed } = await import("../helpers/records.js");
  const record = (rank) => JSON.stringify({ rank, description: "disk full" });
  const log = [
    record("error"),
    record("info"),
    JSON.stringify({ log: `${record("error")}\n` }),
    "rank=error description=x",
    "",
  ];
  const shown = await streamed(log.join("\n"), { level: "error", pretty: true });
  expect(shown).toBe("ERROR disk full\nERROR disk full\nERROR x\n");
});

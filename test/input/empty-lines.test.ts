import { expect, test } from "vitest";
import { run } from "../helpers/command.js";

const MAX_HELD_BYTES = 16 * 1024 * 1024;

test("empty lines that are held for -B count towards its limit with what it takes to know them", () => {
  const { text } = run(["-B", "100000000", "--grep", "zzz"], { input: `${"\n".repeat(2_000_000)}zzz\n` });
  expect(text.endsWith("\nzzz\n")).toBe(true);
  expect(text.length).toBeGreaterThan(100_000);
  expect(text.length).toBeLessThan(MAX_HELD_BYTES / 16);
});

import { expect, test } from "vitest";
import { run } from "../helpers/command.js";

const rewritten = (format, input) => run(["--time", format], { input, env: { TZ: "Europe/Berlin" } }).text;

test.each([
  ["2025-03-04 11:00:00,120 INFO due 2030-01-01 00:00:00", "2025-03-04T10:00:00.120Z INFO due 2030-01-01 00:00:00"],
  ['192.0.2.7 - - [04/Mar/2025:10:00:00 +0000] "GET /"', '192.0.2.7 - - [2025-03-04T10:00:00Z] "GET /"'],
  ['{"time":1741082400123,"n":1}', '{"time":"2025-03-04T10:00:00.123Z","n":1}'],
  ['{"ts": 1741082400.999999999}', '{"ts": "2025-03-04T10:00:00.999999999Z"}'],
  ['{"time":"2025-03-04T11:00:00+01:00"}', '{"time":"2025-03-04T10:00:00Z"}'],
  ['{"log":"{\\"ts\\":1741082400}\\n"}', '{"log":"{\\"ts\\":\\"2025-03-04T10:00:00Z\\"}\\n"}'],
  ['{\n  "ts": 1741082400\n}', '{\n  "ts": "2025-03-04T10:00:00Z"\n}'],
  ["E20250304 11:00:00.5 1 a.cc:9] x", "E 2025-03-04T10:00:00.5Z 1 a.cc:9] x"],
  ["\x1b[2m2025-03-04 11:00:00\x1b[0m up\r\n  more", "2025-03-04T10:00:00Z up\r\n  more"],
  ["2025-03-04 \x1b[1m11:00:00\x1b[0m up", "2025-03-04T10:00:00Z up"],
])("--time utc makes %j into %j", (line, expected) => {
  expect(rewritten("utc", line)).toBe(expected);
});

test("local has the offset of that date, and short leaves out today's date", () => {
  const log = "2025-01-04T10:00:00Z a\nts=2025-07-04T10:00:00.5Z b\n";
  expect(rewritten("local", log)).toBe("2025-01-04T11:00:00+01:00 a\nts=2025-07-04T12:00:00.5+02:00 b\n");
  expect(rewritten("short", `${log}${new Date().toISOString()} c\n`)).toMatch(
    /^2025-01-04 11:00:00 a\nts=2025-07-04T12:00:00.5 b\n\d\d:\d\d:\d\d\.\d{3} c\n$/,
  );
});

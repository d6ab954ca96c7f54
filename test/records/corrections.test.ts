// --json shows how a log was read. --parse, [[formats]] and [levels] correct that.
import { describe, expect, test } from "vitest";
import { run } from "../helpers/command.js";
import { file } from "../helpers/files.js";
import { streamed } from "../helpers/records.js";

const env = { TZ: "UTC" };
const parseLines = (text) => text.trim().split("\n").filter(Boolean).map(JSON.parse);
const objects = (args, input) => parseLines(run(["--json", ...args], { input, env }).stdout);

describe("--json", () => {
  const LOG = [
    "api-1  | 2025-03-04 10:00:00.5 INFO up port=8080",
    "api-1  | 2025-03-04 10:00:01 \x1b[31mERROR\x1b[0m a.b.Cart - boom",
    'db-1   | {"level":"warn","msg":"slow","id":12345678901234567890,"took":1.50}',
    "api-1  | \tat a.b.Cart.total(Cart.java:17)",
    "",
  ].join("\n");

  test("has one object for each record, in the order of their first lines", () => {
    const path = file("a.log", LOG);
    const [first, second, third] = parseLines(run(["--json", path], { env }).stdout);
    expect(first).toMatchObject({ line: 1, time: "2025-03-04T10:00:00.500Z", level: "info", fields: { port: 8080 } });
    expect(second).toEqual({
      input: path,
      line: 2,
      time: "2025-03-04T10:00:01Z",
      level: "error",
      source: "api-1",
      message: "boom",
      fields: { logger: "a.b.Cart" },
      text: "api-1  | 2025-03-04 10:00:01 ERROR a.b.Cart - boom\napi-1  | \tat a.b.Cart.total(Cart.java:17)",
    });
    expect(third).toMatchObject({ line: 3, level: "warn", source: "db-1", message: "slow" });
  });

  test("a message that is JSON's null is none", () => {
    const messages = objects([], '{"msg":null}\n{"msg":"null"}\n').map(({ message }) => message);
    expect(messages).toEqual([null, "null"]);
  });

  test("numbers stay as they were written", () => {
    expect(run(["--json"], { input: LOG }).stdout).toContain('"fields":{"id":12345678901234567890,"took":1.50}');
  });

  test("what a line does not have is null", () => {
    expect(objects([], "hello\n")).toMatchObject([{ time: null, level: null, source: null, message: "hello" }]);
  });

  test("it has what the filters keep, and each record whole", () => {
    expect(objects(["--level", "warn"], LOG).map(({ line }) => line)).toEqual([2, 3]);
    expect(objects(["--grep", "Cart.java"], LOG).map(({ line }) => line)).toEqual([2]);
    expect(objects(["-n", "2"], LOG)[0].line).toBe(3);
  });

  test("the library writes the same", async () => {
    const fromLibrary = parseLines(await streamed(LOG, { json: true, assumeZone: "UTC" }));
    expect(fromLibrary.map((object) => ({ ...object, input: "stdin" }))).toEqual(objects([], LOG));
  });

  test("a flag that it would ignore is refused", () => {
    expect(run(["--json", "--pretty"]).stderr).toContain("--pretty cannot be used with --json");
  });

  test("an object that is not JSON is all message", () => {
    const input = "{\n  message: 'boom',\n  level: 'error',\n  timestamp: '2025-03-04T10:00:00Z'\n}\n";
    expect(objects([], input)).toMatchObject([{ level: "error", message: expect.stringContaining("boom") }]);
  });

  test("an object behind some words is the record", () => {
    const input = 'starting\nsent: {"time":"2025-03-04T10:00:00Z","level":"error","msg":"boom"}\ndone\n';
    expect(objects([], input)[1]).toMatchObject({ level: "error", message: "boom" });
  });
});

const ODD = "~7~ 2025.03.04_10:00:00 ~High~ pump stalled\n  rotor 3\n~8~ 2025.03.04_10:00:09 ~Low~ pump runs\n";
const ODD_ERROR = ODD.split("\n").slice(0, 2).join("\n").concat("\n");
const REGEX = "^~(?<unit>\\d+)~ (?<time>\\S+) ~(?<level>\\w+)~ (?<message>.*)";
const LEVELS = '[levels]\nerror = ["3", "High"]\ninfo = ["Low"]\n';

describe("--parse", () => {
  test("named groups take their roles, and the others are fields", () => {
    const theme = file("t.toml", LEVELS);
    expect(objects(["--parse", REGEX, "--theme", theme], ODD)).toMatchObject([
      { line: 1, time: "2025-03-04T10:00:00Z", level: "error", message: "pump stalled", fields: { unit: 7 } },
      { line: 3, time: "2025-03-04T10:00:09Z", level: "info", message: "pump runs", fields: { unit: 8 } },
    ]);
    expect(run(["--parse", REGEX, "--where", "unit = 7"], { input: ODD }).text).toBe(ODD_ERROR);
  });

  test("it is tried inside an envelope too", () => {
    const input = ODD.replace(/^(?=.)/gm, "api-1  | ");
    expect(objects(["--parse", REGEX], input)).toMatchObject([{ fields: { unit: 7 } }, { fields: { unit: 8 } }]);
  });

  test("a regex with no named group is refused, and one that matched no line is reported", () => {
    expect(run(["--parse", "(\\w+) x"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no named group"),
    });
    const { text, stderr } = run(["--parse", REGEX, "--parse", "^zzz(?<message>.*)"], { input: ODD });
    expect(text).toBe(ODD);
    expect(stderr.trim().split("\n")).toEqual([expect.stringContaining("zzz")]);
  });
});

describe("a theme", () => {
  const theme = () => file("t.toml", `${LEVELS}\n[[formats]]\nregex = '${REGEX}'\n`);

  test("its formats and levels hold in the command and the library", async () => {
    expect(run(["--theme", theme(), "--level", "error"], { input: ODD }).text).toBe(ODD_ERROR);
    expect(await streamed(ODD, { theme: theme(), level: "error" })).toBe(ODD_ERROR);
  });

  test.each(['{"level":3,"msg":"a"}', "severity=high msg=a", "2025-03-04 10:00:00 [High] a", "10:00:00 | 3 | a"])(
    "its levels count in %s",
    (line) => {
      expect(objects(["--theme", theme()], `${line}\n`)[0].level).toBe("error");
    },
  );

  test("its levels do not count in prose", () => {
    expect(objects(["--theme", theme()], "10:00:00 the load is High on 3 hosts\n")[0].level).toBe(null);
  });

  test("a format that matched no line is reported, if the theme was named and records were read", () => {
    const input = "ERROR a\n";
    expect(run(["--theme", theme(), "--level", "error"], { input }).stderr).toContain("no line matched");
    expect(run(["--theme", theme()], { input }).stderr).toBe("");
  });

  test("an unknown level is refused", () => {
    const { status, stderr } = run(["--theme", file("t.toml", '[levels]\neror = ["3"]\n')]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Did you mean "error"?')]);
  });
});

test("the notice that no line had a level names the ways out", () => {
  expect(run(["--level", "error"], { input: "hello\n" }).stderr).toMatch(/--json.*--parse.*\[levels\]/);
});

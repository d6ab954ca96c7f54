import { appendFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { run, shell, start, TSPIN } from "../helpers/command.js";
import { ENVELOPES } from "../helpers/envelopes.js";
import { file, folder, numbered } from "../helpers/files.js";
import { has } from "../helpers/tools.js";

const RECORDS = [
  "INFO one",
  "ERROR two",
  "    at a (a.js:1)",
  "",
  "    at b (b.js:2)",
  "INFO three",
  "ERROR four",
  "INFO five",
];
const LOG = `${RECORDS.join("\n")}\n`;
const linesOf = (args, input = LOG) => run(args, { input }).text.split("\n").slice(0, -1);

test.runIf(has("grep")).each(["", "-C 2", "-B 700 -A 1", "--max-count 3", "--max-count 2 -A 3 -B 1", "--max-count 0"])(
  "--line-number --grep with %j prints what grep does",
  (flags) => {
    const path = file("a.log", numbered(1, 60_000).trimEnd());
    const grep = shell(`grep -nE '000$|0002$' ${flags} '${path}'`).stdout.trimEnd();
    expect(shell(`${TSPIN} --line-number --grep '000$|0002$' ${flags} '${path}'`).text.trimEnd()).toBe(grep);
  },
);

describe("--line-number", () => {
  test("counts from the file's start, whatever is read of it", () => {
    const path = file("a.log", numbered(1, 50_000));
    for (const range of ["2", "+49999"]) {
      const expected = ["49999:line 49999", "50000:line 50000"];
      expect(linesOf(["--line-number", "-n", range, path])).toEqual(expected);
      expect(linesOf(["--line-number", "-n", range], numbered(1, 50_000))).toEqual(expected);
    }
  });

  test("numbers lines as they are stored, and a long line once", () => {
    const input = '{\n  "level": "info",\n  "msg": "one"\n}\n{"level":"warn","msg":"two"}\n';
    expect(linesOf(["--line-number", "--pretty"], input)).toEqual([
      expect.stringMatching(/^1:INFO +one/),
      expect.stringMatching(/^5:WARN +two/),
    ]);
    const long = "x ".repeat(1 << 20);
    expect(run(["--line-number"], { input: `a\n${long}\nb\n` }).text === `1:a\n2:${long}\n3:b\n`).toBe(true);
  });

  test("leaves a line's colours as they are, and goes with its line through a merge", () => {
    expect(run(["--line-number"], { input: "INFO 1\n" }).stdout).toBe(
      `\x1b[2m1:\x1b[22m${run([], { input: "INFO 1\n" }).stdout}`,
    );
    const cwd = folder({ a: "2025-03-04T10:00:01Z a\n2025-03-04T10:00:03Z c\n", b: "2025-03-04T10:00:02Z b\n" })();
    expect(run(["--line-number", "-m", "a", "b"], { cwd }).text.match(/^. \| \d:/gm)).toEqual([
      "a | 1:",
      "b | 1:",
      "a | 2:",
    ]);
  });
});

describe("--max-count", () => {
  test("keeps whole records, and lines where --grep goes by lines", () => {
    expect(linesOf(["--max-count", "1", "--level", "error"])).toEqual(RECORDS.slice(1, 5));
    expect(linesOf(["--max-count", "3"])).toEqual(RECORDS.slice(0, 6));
    expect(linesOf(["--max-count", "1", "--level", "error", "-A", "1"])).toEqual(RECORDS.slice(1, 6));
    expect(linesOf(["--max-count", "1", "--grep", " at "])).toEqual([RECORDS[2]]);
    expect(linesOf(["--max-count", "1", "--grep", "b.js", "--records"])).toEqual(RECORDS.slice(1, 5));
    expect(linesOf(["--max-count", "2"], numbered(1, 9))).toEqual(["line 1", "line 2"]);
  });

  test.each(["compose", "Jenkins pipeline", "Docker's json-file"])(
    "keeps a whole record in %s, as JSON too",
    (name) => {
      const wrapped = RECORDS.map((line, i) => ENVELOPES[name](line, 1741080000000 + i));
      const input = `${wrapped.join("\n")}\n`;
      const args = ["--max-count", "1", "--level", "error"];
      const withNumbers = wrapped.slice(1, 5).map((line, i) => `${i + 2}:${line}\n`);
      expect(run([...args, "--line-number"], { input }).text).toBe(withNumbers.join(""));
      expect(JSON.parse(run([...args, "--json"], { input }).stdout)).toMatchObject({ line: 2, level: "error" });
    },
  );

  test("counts over all inputs, and for a summary", () => {
    const cwd = folder({ a: "1\n2\n", b: "3\n4\n" })();
    expect(run(["--max-count", "3", "--no-label", "a", "b"], { cwd }).text).toBe("1\n2\n3\n");
    expect(JSON.parse(run(["--max-count", "3", "--summary", "--json"], { input: LOG }).stdout).records).toBe(3);
  });

  test.each([
    [["--grep", "ready"], "ERROR not ready\n"],
    [["--level", "error"], "ERROR not ready\n    at a (a.js:1)\n"],
  ])("ends following with %j", async (args, expected) => {
    const path = file("a.log", "INFO starting\n");
    const tspin = start(["-f", "--max-count", "1", ...args, path]);
    appendFileSync(path, "ERROR not ready\n    at a (a.js:1)\n");
    expect([await tspin.exited, tspin.text()]).toEqual([0, expected]);
  });

  test("stops a command that would run on", () => {
    expect(run(["--max-count", "1", "--grep", "up", "--exec", "echo up; sleep 60"])).toMatchObject({
      status: 0,
      text: "up\n",
    });
    expect(shell(`yes | ${TSPIN} --max-count 2; true`).text).toBe("y\ny\n");
  });
});

test.each([
  [["--level", "error", "a.log"], 0],
  [["--level", "fatal", "a.log"], 1],
  [["--grep", "^$", "a.log"], 0],
  [["empty.log"], 1],
  [["no.log"], 2],
  [["--grep", "two", "no.log", "a.log"], 0],
  [["--grep", "(", "a.log"], 2],
  [["--grep", "two", "-f", "a.log"], 0],
  [["--grep", "up", "--exec", "echo up; sleep 60"], 0],
  [["--grep", "up", "--exec", "echo down"], 1],
  [["--grep", "up", "--exec", "exit 1"], 2],
])("--quiet %j prints nothing and exits with %i", (args, status) => {
  const cwd = folder({ "a.log": LOG, "empty.log": "" })();
  expect(run(["--quiet", ...args], { cwd })).toMatchObject({ status, stdout: "" });
});

test.each([
  ["--digest --max-bytes 8k", '--max-bytes: expected a number of bytes from 256 on, not "8k"'],
  ["--digest --summary", "--summary cannot be used with --digest"],
  ["--digest --paging always", "--paging always cannot be used with --digest"],
  ["--summary --line-number", "--line-number cannot be used with --summary"],
  ["--json --line-number", "--line-number cannot be used with --json"],
  ["--quiet --digest", "--digest cannot be used with --quiet"],
  ["--max-count 1 --ui", "--ui cannot be used with --max-count"],
  ["--max-count 1 --merge", "--merge cannot be used with --max-count"],
  ["--max-count=-1", '--max-count: expected a number of records, as in 1, not "-1"'],
  ["--quiet --wrap true", "--quiet cannot be used with --wrap"],
])("%s is refused", (words, message) => {
  expect(run(words.split(" "))).toMatchObject({ status: 2, stderr: `tspin: ${message}\n` });
});

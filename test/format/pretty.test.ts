import { appendFileSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cut, cutSizes, logBytes } from "../helpers/arbitrary.js";
import { run, start } from "../helpers/command.js";
import { processed } from "../helpers/fields.js";
import { file, folder } from "../helpers/files.js";
import { damagedRecords, jsonTrees, literals, recordText, toJson } from "../helpers/json.js";
import { streamed } from "../helpers/records.js";

const pretty = (log, options = {}) => processed(log, { pretty: true, ...options });
const CASES = readFileSync(new URL("pretty-cases.txt", import.meta.url), "utf8")
  .split("\n\n")
  .slice(1)
  .map((block) => {
    const [title, ...lines] = block.trimEnd().split("\n");
    const part = (isResult) => lines.filter((line) => line.startsWith("> ") === isResult);
    return [title, `${part(false).join("\n")}\n`, `${part(true).join("\n").replace(/^> /gm, "")}\n`];
  });
const TALL = (second, text) => `{"time":"2025-03-04T10:00:0${second}Z","msg":"${text}\\nmore"}\n`;

test.each(CASES)("%s", (_, log, wanted) => expect(pretty(log)).toBe(wanted));

test("a pattern that hides journald's own fields leaves the time", () => {
  const log = '{"__REALTIME_TIMESTAMP":"1741082400000000","PRIORITY":"3","_PID":"1","MESSAGE":"boom"}\n';
  expect(pretty(log, { hide: ["_*"] })).toBe("2025-03-04T10:00:00.000000Z ERROR boom …\n");
});

describe("for any record", () => {
  test("every key and value is in the line, in order, with numbers as written", () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab1 =.\\/\"'é错😀") });
    const leaves = ({ pairs, items, text, literal }) =>
      pairs?.flatMap(([key, value]) => [key, ...leaves(value)]) ?? items?.flatMap(leaves) ?? [literal ?? text];
    const check = (tree, isSpaced) => {
      const line = pretty(toJson(tree, isSpaced));
      expect(line).not.toBe(toJson(tree, isSpaced));
      let at = 0;
      for (const leaf of leaves(tree)) {
        expect(line.slice(at)).toContain(leaf);
        at = line.indexOf(leaf, at) + leaf.length;
      }
    };
    fc.assert(fc.property(jsonTrees(text, text, literals), fc.boolean(), check));
  });

  test("no control appears, and no line but the first can pass for a record", () => {
    const check = (record) => {
      const [first, ...others] = pretty(record).split("\n");
      expect(first).toMatch(/^[^ \t]/);
      expect(first).not.toBe(record);
      expect(others.filter((line) => !line.startsWith("  "))).toEqual([]);
      expect([first, ...others].join("")).not.toMatch(/[\0-\x08\n-\x1f\x7f-\x9f\u2028-\u202e]/);
    };
    fc.assert(fc.property(recordText, check), { numRuns: 2000 });
  });

  test("it is rewritten exactly if it is JSON", () => {
    const isJson = (text) => {
      try {
        return Boolean(JSON.parse(text));
      } catch {
        return false;
      }
    };
    const check = (text) => {
      fc.pre(/^\{[ \t]*"/.test(text));
      expect(pretty(text, { time: null }) !== text.toWellFormed()).toBe(isJson(text));
    };
    fc.assert(fc.property(damagedRecords, check), { numRuns: 2000 });
  });

  test("neither damage nor the cutting into reads upsets it", () => {
    const lines = fc.array(
      fc.oneof(damagedRecords, logBytes.map(String), fc.constantFrom(...CASES.map(([, log]) => log))),
    );
    const options = { hide: ["a.*b"], where: ["not a.b > 1s or message ~= a or status = 404"] };
    const check = (all, sizes) => {
      const log = Buffer.from(`\n${all.join("\n")}`);
      expect(pretty(cut(log, sizes), options)).toBe(pretty(log, options));
    };
    fc.assert(fc.property(lines, cutSizes, check));
  });
});

test("past a limit, a record is shown raw", () => {
  const nested = (depth) => `${'{"a":'.repeat(depth)}1${"}".repeat(depth)}\n`;
  expect(pretty(nested(64))).toBe(`${"a.".repeat(63)}a=1\n`);
  const raw = [
    nested(65),
    nested(100_000),
    `{"${"k".repeat(100_000)}":{${Array(50_000).fill('"a":1')}}}\n`,
    `{"a":[${Array(140_000).fill(1)}]}\n`,
    `{"msg":"${"x ".repeat(700_000)}"}\n`,
    `${"a=1  ".repeat(120_000)}b=${"2".repeat(500_000)} c="3"  d=4\n`,
  ];
  for (const line of raw) expect(pretty(`${line}{"a":1}\n`, { hide: ["*x*y"] }) === `${line}a=1\n`).toBe(true);
});

test("a batch of many lines, or of much text, comes out whole", () => {
  expect(pretty('{"a":1}\n'.repeat(20_000))).toBe("a=1\n".repeat(20_000));
  const key = "k".repeat(100);
  const shown = `${Array(30).fill(`${key}.a=1`).join(" ")}\n`;
  expect(pretty(`{"${key}":{${Array(30).fill('"a":1')}}}\n`.repeat(900)) === shown.repeat(900)).toBe(true);
});

test("a line keeps its end, and its prefix its colour", () => {
  expect(pretty('{"msg":"a"}\r\n{"msg":"b"}')).toBe("a\r\nb");
  expect(pretty('{"msg":"a\\nb"}\r{"msg":"c"}\r')).toBe("a\r    b\rc\r");
  expect(pretty('{\n  "msg": "a"\n}')).toBe("a");
  const prefix = "\x1b[36mapi  | \x1b[0m";
  expect(pretty(`${prefix}{"msg":"a\\nb"}\n${prefix}\x1b[1mtext\x1b[0m\n`)).toBe(
    `${prefix}a\n${prefix}    b\n${prefix}\x1b[1mtext\x1b[0m\n`,
  );
});

test("the time is local, and values are highlighted", () => {
  const input = '{"level":50,"time":1741082400123,"msg":"no","from":"192.0.2.7"}\n';
  const line = "2025-03-04 11:00:00.123 ERROR no  from=192.0.2.7\n";
  expect(run(["--pretty"], { input, env: { TZ: "Europe/Berlin" } }).stdout).toBe(run([], { input: line }).stdout);
});

test("times in any order have their own day and offset, and today's short one has no date", () => {
  const stamps = ["2025-03-30T01:59:59+01:00", "2025-03-30T03:00:00+02:00", "1999-12-31T23:59:59+01:00"];
  const shown = (format, times) => {
    const input = times.map((time) => `{"time":"${new Date(time).toISOString().replace(/\.\d+/, "")}"}\n`).join("");
    return run(["--pretty", "--time", format], { input, env: { TZ: "Europe/Berlin" } }).text;
  };
  expect(shown("local", stamps)).toBe(`${stamps.join("\n")}\n`);
  expect(shown("short", [Date.now(), stamps[2]])).toMatch(/^\d\d:\d\d:\d\d\n1999-12-31 23:59:59\n$/);
});

describe("--hide", () => {
  const input = '{"level":30,"msg":"a","pid":1,"req":{"id":2,"h":{"x":3}},"l":[1,2],"s":"x\\ny"}\n{"msg":"b"}\n';
  test.each([
    [["pid,req.*", "s"], "INFO  a  l=[1,2] …"],
    [["*.x", "l.0", "s", "level"], "a  pid=1 req.id=2 l.1=2 …"],
    [["req", "msg,l,s"], "INFO  pid=1 …"],
  ])("%s", (hide, line) => expect(pretty(input, { hide }).split("\n")[0]).toBe(line));

  test("its mark is faint, and only where something is left out", () => {
    expect(run(["--pretty", "--hide", "pid,req,l,s"], { input }).stdout).toMatch(/a \x1b\[2m…\x1b\[\d+m\nb\n$/);
  });

  test.each([
    [["--hide", "pid"], "--hide needs --pretty"],
    [["--pretty", "--hide", ","], "--hide: expected keys"],
    [["--pretty", "--wrap", "true"], "--pretty cannot be used with --wrap"],
  ])("%s is refused", (args, message) => {
    expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe("a record of several lines is one", () => {
  test("for context", () => {
    const log = [..."abcdefg"].map((text) => `{"msg":"${text}\\n+"}\n`).join("");
    expect(pretty(log, { grep: ['"[bg]'], beforeContext: 1 })).toBe("a\n    +\nb\n    +\n--\nf\n    +\ng\n    +\n");
  });

  test("for a pattern that one line of an indented object matches", () => {
    const log = [..."abc"].map((text) => `{\n  "msg": "${text}",\n  "n": 1\n}\n`).join("");
    expect(pretty(log, { grep: ['"c'], context: 1 })).toBe("b  n=1\nc  n=1\n");
    expect(pretty(log, { exclude: ['"b'] })).toBe("a  n=1\nc  n=1\n");
  });

  test("for a merge", () => {
    const path = folder({ a: TALL(1, "a1") + TALL(3, "a3"), b: TALL(2, "b2") + TALL(4, "b4") });
    const { text } = run(["-p", "-m", "--pretty", "a", "b"], { cwd: path(), env: { TZ: "UTC" } });
    const shown = ([name, second]) => `${name} | 2025-03-04 10:00:0${second} ${name}${second}\n${name} |     more\n`;
    expect(text).toBe(["a1", "b2", "a3", "b4"].map(shown).join(""));
  });
});

test("it follows a file, and waits for the rest of a record", async () => {
  const path = file("a.log", '{"msg":"a","n":1}\n{"msg":"b",');
  const tspin = start(["-p", "-f", "--pretty", "--where", "n=1", path]);
  await expect.poll(tspin.text).toBe("a  n=1\n");
  appendFileSync(path, '"n":1}\n');
  await expect.poll(tspin.text).toBe("a  n=1\nb  n=1\n");
});

test("the library's stream has the options", async () => {
  const log = '{"msg":"a","n":1,"pid":2}\n{"msg":"b","n":2}\n';
  expect(Buffer.from(await streamed(log, { pretty: true, hide: "pid", where: "n<2" }), "latin1").toString()).toBe(
    "a  n=1 …\n",
  );
});

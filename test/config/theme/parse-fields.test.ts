import { expect, test } from "vitest";
import { createHighlighter, createHighlightStream } from "../../../src/index.js";
import { uncolor } from "../../helpers/colors.js";
import { run } from "../../helpers/command.js";
import { file, folder } from "../../helpers/files.js";

const THEME = '[fields]\ntime = "meta.when"\nlevel = ["sv", "grade"]\nmessage = "text"\nlogger = "part"';
const record = (second, level) =>
  `{"level":"info","time":1041082400,"SV":${level},"meta":{"when":174108240${second}},"part":"db","msg":"m","text":"t${second}"}\n`;
const [A, B] = [record(1, '"error"') + record(3, 20), record(2, 4)];
const tspin = (...args) =>
  run(["-p", "--no-label", "--theme", "t.toml", ...args], {
    cwd: folder({ "t.toml": THEME, a: A, b: B })(),
    env: { TZ: "UTC" },
  });

test("the keys outrank the built-in ones for --pretty, the filters and a merge", () => {
  expect(tspin("--pretty", "b").text).toBe("2025-03-04 10:00:02 WARN  db: t2  level=info time=1041082400 msg=m\n");
  expect(tspin("--level", "warn", "a").text).toBe(record(1, '"error"'));
  expect(tspin("--since", "10:00:02", "a").text).toBe(record(3, 20));
  expect(tspin("--where", "message = t3 and level = debug", "a").text).toBe(record(3, 20));
  expect(tspin("-m", "a", "b").text.match(/t\d/g)).toEqual(["t1", "t2", "t3"]);
});

test("they count in logfmt, in an envelope and in an indented object", () => {
  const lines = 'grade=error a=1\n{"log":"{\\"sv\\":\\"error\\"}\\n","stream":"stdout"}\n{\n  "sv": "error"\n}\n';
  const { text } = run(["--theme", file("t.toml", THEME), "--level", "error"], { input: `sv=info a=1\n${lines}` });
  expect(text).toBe(lines);
});

test("they are coloured as the built-in ones, and one instance's do not reach another", async () => {
  const theme = file("t.toml", THEME);
  const [own, plain] = [createHighlighter({ theme }), createHighlighter()];
  const line = (level, time) => `{"${level}":50,"${time}":1741082400}\n${level}=error x=1`;
  const wanted = plain.highlight(line("lvl", "ts")).replaceAll("lvl", "sv").replace("ts", "when");
  expect(own.highlight(line("sv", "when"))).toBe(wanted);
  expect(plain.highlight(line("sv", "when"))).not.toBe(wanted);

  const streams = [{ theme }, {}].map((options) => createHighlightStream({ ...options, level: "error" }));
  for (const piece of [A, A]) for (const stream of streams) stream.write(piece);
  const outputs = await Promise.all(streams.map(async (stream) => uncolor((await stream.end().toArray()).join(""))));
  expect(outputs).toEqual([record(1, '"error"').repeat(2), ""]);
});

test.each([
  ['levl = "a"', '[fields]: unknown key "levl". Did you mean "level"?'],
  ["level = 3", "[fields] level: expected a key or a list of keys"],
  ['level = [""]', "[fields] level: expected some text"],
  [`time = [${Array(17).fill('"a"')}]`, "the most is 16"],
  [`time = "${"é".repeat(64)}"`, "at most 126 bytes"],
])("%s is refused", (line, message) => {
  expect(() => createHighlighter({ theme: file("t.toml", `[fields]\n${line}`) })).toThrow(message);
});

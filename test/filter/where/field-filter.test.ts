import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createHighlightStream } from "../../../src/index.js";
import { run } from "../../helpers/command.js";
import { processed } from "../../helpers/fields.js";
import { jsonTrees, toJson } from "../../helpers/json.js";
import { streamed } from "../../helpers/records.js";

const kept = (lines, query, options = {}) =>
  processed(`${lines.join("\n")}\n`, { where: [query].flat(), ...options })
    .split("\n")
    .slice(0, -1);

test.each([
  [
    "id = 12345678901234567890",
    ['{"id":12345678901234567890}', "id=12345678901234567890"],
    ['{"id":12345678901234567891}'],
  ],
  ["n >= 1e3", ['{"n":"1000"}', "n=1000.0", '{"n":0.1E5}'], ['{"n":999.9999999999999999999}', "n=-2000", "n=many"]],
  ["n != 5", ['{"n":6}', '{"n":"x"}', '{"n":[5,6]}'], ['{"n":5.0}', '{"m":6}', '{"n":{"a":1}}']],
  [
    "took > 250ms",
    ["took=1s", '{"took":"1m30s"}', "took=250001µs", 'took="0.3 s"'],
    ["took=0.25s", "took=900", "took=3us"],
  ],
  ["took = 0.3s", ["took=300ms"], ["took=3s"]],
  ["a.b = 1", ['{"a":{"b":1}}', '{"a.b":1}', '{"a":[{"b":2},{"b":1}]}', "a.b=1", '{"\\u0061":{"b":1}}'], ['{"b":1}']],
  ["a.1 = x", ['{"a":["y","x"]}'], ['{"a":["x","y"]}']],
  ['"a b" = "é\\n"', ['{"a b":"\\u00e9\\n"}'], ['{"a b":"é"}']],
  ["u in (ann, 7) or not exists(u)", ["u=ann", "u=7.0", "v=1"], ["u=bob", '{"u":null}']],
  ["u not in (ann, bob)", ["u=eve"], ["u=bob", "v=1"]],
  ["!(a == 1) && b=2 || not = 3", ["a=2 b=2", "not=3"], ["a=1 b=2"]],
  ["url ~= /a?b=1&c", ["url=/a?b=1&c=2"], ["url=/a"]],
  ['p ~~= "^\\\\d+é$" and p !~~= ^9', ['{"p":"12é"}'], ['{"p":"x1é"}', '{"p":"9é"}']],
  [
    "user = ann",
    ["saw user=ann, id=3", "(user=ann)", "a=1,user=ann;b=2", "x user='ann'", "by user=ann."],
    ["x superuser=ann", "user=anna"],
  ],
  [
    "user.id = 7",
    ['INFO saw {"user":{"id":7}} then', 'saw user={"id":7}', '{"user":{"id":7},"cut":"of'],
    ['saw {"id":7}'],
  ],
  [
    "level >= warn",
    ['{"level":50}', '{"@l":"Warning"}', "ERROR no", "severity=critical"],
    ['{"level":"info"}', '{"a":1}'],
  ],
  ["level = 50 or level = http", ['{"level":50}', '{"level":"http"}'], ['{"level":40}']],
  ["level ~= err", ['{"level":50}', "ERROR x"], ["INFO error=1"]],
  [".level = error", ["level=error"], ['{"level":50}']],
  [
    "message = hi",
    ['{"msg":"hi"}', '{"fields":{"message":"hi"}}', "msg=hi", "2025-03-04 10:00:00 INFO hi"],
    ['{"text":"hi"}'],
  ],
  [
    "status >= 500",
    [
      '192.0.2.1 - - [04/Mar/2025:10:00:00 +0100] "GET / HTTP/1.1" 502 7',
      "2025-03-04 10:00:00 INFO GET /a 503 5ms",
      "status=500",
    ],
    ['192.0.2.1 - - [04/Mar/2025:10:00:00 +0100] "GET / HTTP/1.1" 200 700', "INFO took 500"],
  ],
  [
    "a = 1",
    [
      'api  | {"a":1}',
      "2025-03-04T10:00:00Z stdout F a=1",
      '{"log":"{\\"a\\":1}\\n","stream":"stdout"}',
      '{"MESSAGE":"x a=1"}',
      "\x1b[36ma=\x1b[0m1",
      '{"msg":"x a=1"}',
    ],
    ['{"msg":"x a=1","a":2}', '{"msg":"x","note":"a=1"}'],
  ],
])("%s", (query, passing, failing) => {
  expect([...passing, ...failing].flatMap((line) => kept([line], query))).toEqual(passing);
});

test("it agrees with a plain evaluator over JSON.parse", () => {
  const [texts, numbers] = [
    ["", "x", "xy", "y z", "é", '"', "7", "-1.50", "true"],
    ["7", "0", "-0", "-1.5", "70e-1", "12", "0.07"],
  ];
  const key = fc.constantFrom("a", "b", "c", "a.b");
  const trees = jsonTrees(key, fc.constantFrom(...texts), fc.constantFrom(...numbers, "true", "null"));
  // With a level, a line opens a record, and may be judged without reading all its fields.
  const records = fc
    .tuple(fc.constantFrom([], [["level", { literal: "30" }]]), trees)
    .map(([level, { pairs }]) => toJson({ pairs: [...level, ...pairs] }));
  const path = fc.array(key, { minLength: 1, maxLength: 2 }).map((keys) => keys.join("."));
  const operator = fc.constantFrom("=", "!=", "<", "<=", ">", ">=", "~=", "!~=", "~~=", "!~~=", "exists", "in");
  const { query } = fc.letrec((tie) => ({
    query: fc.oneof(
      { maxDepth: 3 },
      fc.record({ path, operator, value: fc.constantFrom(...texts, ...numbers) }),
      fc.record({ not: tie("query") }),
      fc.record({ joint: fc.constantFrom("and", "or"), parts: fc.array(tie("query"), { minLength: 2, maxLength: 3 }) }),
    ),
  }));
  const write = ({ path, operator, value, not, joint, parts }) => {
    if (!path) return not ? `not ${write(not)}` : `(${parts.map(write).join(` ${joint} `)})`;
    const forms = { exists: `exists(${path})`, in: `${path} in (x, ${JSON.stringify(value)})` };
    return forms[operator] ?? `${path} ${operator} ${JSON.stringify(value)}`;
  };
  const find = (data, path) => {
    if (Array.isArray(data)) return data.flatMap((item) => find(item, path));
    const entries = typeof data === "object" && data !== null ? Object.entries(data) : [];
    return entries.flatMap(([key, value]) =>
      key === path ? [value] : path.startsWith(`${key}.`) ? find(value, path.slice(key.length + 1)) : [],
    );
  };
  const compare = (text, operator, value) => {
    if (operator === "in") return text === "x" || compare(text, "=", value);
    const has = operator.includes("~~") ? new RegExp(value).test(text) : text.includes(value);
    if (operator.includes("~")) return has !== operator.startsWith("!");
    const isNumber = (each) => /^-?\d/.test(each);
    const order = !isNumber(value)
      ? Buffer.from(text).compare(Buffer.from(value))
      : isNumber(text)
        ? text - value
        : Number.NaN;
    return { "=": order === 0, "!=": order !== 0, "<": order < 0, "<=": order <= 0, ">": order > 0, ">=": order >= 0 }[
      operator
    ];
  };
  const holds = (data, { path, operator, value, not, joint, parts }) => {
    if (!path) return not ? !holds(data, not) : parts[joint === "and" ? "every" : "some"]((part) => holds(data, part));
    const found = find(data, path);
    const scalars = found.flat(9).filter((each) => each === null || typeof each !== "object");
    return operator === "exists" ? found.length > 0 : scalars.some((each) => compare(String(each), operator, value));
  };
  const check = (texts, query) => {
    // As JSON.parse sees them: with no repeated key, and one way to write a number.
    const lines = texts.map((text) => JSON.stringify(JSON.parse(text)));
    expect(kept(lines, write(query))).toEqual(lines.filter((line) => holds(JSON.parse(line), query)));
  };
  fc.assert(fc.property(fc.array(records, { minLength: 5 }), query, check), { numRuns: 1000 });
});

test("a line is judged the same when a backslash has all its fields read", () => {
  const key = fc.constantFrom("a", "ba", "b.a", "status", "0", "log");
  const value = fc.constantFrom(..."7 502 7. 7, 7s 0x [502] (7) 'x' x a=7 502;a=7".split(" "), "", '"7"', '"x a=502"');
  const pairs = fc
    .array(
      fc.tuple(key, value).map((pair) => pair.join("=")),
      { maxLength: 4 },
    )
    .map((all) => all.join(" "));
  const text = fc.oneof(value, pairs, fc.constant("GET /a 502")).map((each) => each.replaceAll('"', ""));
  const members = fc
    .tuple(jsonTrees(key, text, fc.constantFrom("7", "502", "null")), fc.boolean())
    .map((both) => toJson(...both).slice(1));
  const line = fc.oneof(
    members.map((rest) => (odd) => `{"level":"warn","z":"${odd}",${rest}`),
    members.map((rest) => (odd) => `ERROR ${odd} got {${rest} a=7`),
    pairs.map((rest) => (odd) => `level=info z=${odd} ${rest}`),
    pairs.map((rest) => (odd) => `2025-03-04 10:00:00 INFO ${odd} done ${rest}`),
  );
  const comparison = fc
    .tuple(
      fc.oneof(key, fc.constant("a.0")),
      fc.constantFrom("=", "!=", ">", "<=", "~=", "!~=", "~~="),
      fc.constantFrom("7", "502", "x", "7s"),
    )
    .map((parts) => parts.join(" "));
  const test = fc.oneof(comparison, fc.constantFrom("exists(a)", "level >= warn", "level = info"));
  const query = fc.oneof(
    test,
    fc.tuple(test, fc.constantFrom("and", "or", "and not"), test).map((parts) => parts.join(" ")),
  );
  const check = (lines, query) => {
    const [plain, escaped] = ["zz", "\\\\"].map((odd) =>
      kept(
        lines.map((write) => write(odd)),
        query,
      ),
    );
    expect(plain).toEqual(escaped.map((each) => each.replace("\\\\", "zz")));
  };
  fc.assert(fc.property(fc.array(line, { minLength: 10, maxLength: 20 }), query, check), { numRuns: 1000 });
});

test("a sentence's full stop is no part of the value, on a later line as on the first", () => {
  const lines = ["INFO sent a=1", "INFO sent a=7.", "INFO sent a=8."];
  expect(kept(lines, "a = 7")).toEqual([lines[1]]);
});

describe("lines that continue a record", () => {
  test("go with it, whatever stands between", () => {
    const lines = [
      "api | ERROR no id=1",
      "web | ERROR no id=2",
      "api |   at pay",
      "web |   at ship",
      "api | Caused by: id=3",
    ];
    expect(kept(lines, "id=1")).toEqual([lines[0], lines[2], lines[4]]);
    expect(kept(lines, "id=3")).toEqual([lines[4]]);
    expect(kept(lines, "not id=1 and not id=3")).toEqual([lines[1], lines[3]]);
  });

  test("are judged by themselves if they are JSON, or follow a line with no level or time", () => {
    expect(kept(['{"level":50,"a":1}', '{"a":2}', "saw a=1", "  below", "other"], "a=1")).toEqual([
      '{"level":50,"a":1}',
      "saw a=1",
      "  below",
    ]);
  });

  test("are so with --records too", () => {
    expect(kept(['{"a":1}', '{"a":2}', '{"a":1}'], "a=2", { records: true, grep: ["a"] })).toEqual(['{"a":2}']);
  });

  test("include those of an indented object, and the far end of a long line", () => {
    const object = (n) => ["{", '  "a": {', `    "b": ${n}`, "  }", "}"];
    expect(kept([1, 2, 3].flatMap(object), "a.b = 2")).toEqual(object(2));
    const long = (n) => `{"a":${n},"b":"${"x ".repeat(800_000)}"}`;
    expect(kept([long(1), long(2)], "a=2").join() === long(2)).toBe(true);
  });
});

test("all queries have to hold, and -i ignores the case of values", () => {
  expect(kept(["a=1 b=1", "a=1 b=2", "a=2 b=2"], ["a=1", "b=2"])).toEqual(["a=1 b=2"]);
  expect(kept(["u=ÉVE t=1s", "u=eve t=1s"], "u = éve and u ~= v and t = 1000ms", { ignoreCase: true })).toEqual([
    "u=ÉVE t=1s",
  ]);
});

test("it says which field no record had, or never held such a value, but not one that was only passed over", async () => {
  const input = '{"res":{"status":200},"took":12,"user":"ann"}\n';
  const { stderr, status } = run(["--where", "staus=1 or status=1 or took>1s or exists(user) or user=bob"], { input });
  expect([status, ...stderr.trimEnd().split("\n")]).toEqual([
    0,
    'tspin: --where: no record had the field "staus". The nearest key is "res.status"',
    'tspin: --where: no record had the field "status". The nearest key is "res.status"',
    'tspin: --where: the field "took" never held a duration with a unit, such as 250ms',
  ]);
  const warnings = [];
  await streamed(input, { where: "(took=12 or user=x) and usr=1", onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(['where: no record had the field "usr". The nearest key is "user"']);
  expect(run(["--where", "time_ms=1"], { input }).stderr).toBe('tspin: --where: no record had the field "time_ms"\n');
  expect(() => createHighlightStream({ where: "a >" })).toThrow("where: column 4: expected a value");
});

test("a regex that runs away is an error", () => {
  const { status, stderr } = run(["--where", 'a ~~= "^(a+)+$"'], { input: `a=${"a".repeat(60)}!\n` });
  expect([status, stderr]).toEqual([2, expect.stringContaining("takes too long")]);
});

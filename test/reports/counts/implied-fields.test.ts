// The fields that have no key in the log. --json, --where and the counts have to agree on each.
import fc from "fast-check";
import { expect, test } from "vitest";
import { LineProcessor } from "../../../src/pipeline/line-processor.js";
import { processed } from "../../helpers/fields.js";
import { countsOf, fieldsOf, grouped } from "./helpers.js";

const STAMP = "[04/Mar/2025:10:00:00 +0100]";
const COMBINED = `192.0.2.1 - ann ${STAMP} "GET /a/b?c=1&d HTTP/1.1" 502 17 "https://example.com/" "curl/8 (x)"`;
const OF_COMBINED = {
  ...{ ip: "192.0.2.1", user: "ann", method: "GET", path: "/a/b", query: "c=1&d", status: 502, bytes: 17 },
  ...{ referer: "https://example.com/", agent: "curl/8 (x)", route: "/a/b" },
};
const GET = { method: "GET", path: "/a", route: "/a" };
const CEF = "CEF:0|Acme|wall\\|2|1.0|100|stopped a=b|7|";

const CASES = [
  [COMBINED, OF_COMBINED],
  [`api-1  | ${COMBINED}`, OF_COMBINED],
  [JSON.stringify({ log: `${COMBINED}\n`, stream: "stdout" }), { ...OF_COMBINED, stream: "stdout" }],
  [`Mar  4 10:00:00 web nginx[12]: ${COMBINED}`, { ...OF_COMBINED, host: "web", app: "nginx", pid: 12 }],
  [`${COMBINED} rt=0.5 user=own`, { ...OF_COMBINED, rt: 0.5, user: "own" }],
  [`::1 - - ${STAMP} "GET /a HTTP/1.0" 304 -`, { ip: "::1", ...GET, status: 304 }],
  [
    `shop:80 gate - Ann Lee ${STAMP} "GET /a" 200 1 "-" "-"`,
    { ip: "gate", user: "Ann Lee", ...GET, status: 200, bytes: 1 },
  ],
  [
    `192.0.2.1 id ann ${STAMP} "GET /a HTTP/2" 200 1 - "b"`,
    { ip: "192.0.2.1", user: "ann", ...GET, status: 200, bytes: 1, agent: "b" },
  ],
  [`192.0.2.1 - - ${STAMP} "\\x16\\x03" 400 0 "-" "-"`, { ip: "192.0.2.1", status: 400, bytes: 0 }],
  [
    `192.0.2.1 - - ${STAMP} "PUT http://h/a;status=200 HTTP/1.1" 500 1 "-" "say \\"hi\\" (path=/z)"`,
    {
      ip: "192.0.2.1",
      method: "PUT",
      path: "/a;status=200",
      route: "/<*>",
      status: 500,
      bytes: 1,
      agent: 'say "hi" (path=/z)',
    },
  ],
  ['INFO:     192.0.2.1:5000 - "GET /a HTTP/1.1" 200 OK', { ip: "192.0.2.1", ...GET, status: 200 }],
  ['INFO 192.0.2.1 "GET /a HTTP/1.1" status: 200 len: 9 time: 0.2', { ip: "192.0.2.1", ...GET, status: 200, bytes: 9 }],
  [
    `192.0.2.1:388 ${STAMP} in b/s 0/0/1/0/2 503 168 - - ---- 0/0 "GET /a HTTP/1.1"`,
    { ip: "192.0.2.1", ...GET, status: 503, duration: "2ms" },
  ],
  [
    '2025/03/04 - 10:00:00 | 404 | 1.2ms | 192.0.2.1 | GET      "/a"',
    { ip: "192.0.2.1", ...GET, status: 404, duration: "1.2ms" },
  ],
  ["GET /a 500 5.1 ms - 12", { ...GET, status: 500, duration: "5.1 ms" }],
  ["2025-03-04 10:00:00 ERROR could not GET /a just now", {}],
  ["Mar  4 10:00:00 web kernel: oops", { host: "web", app: "kernel" }],
  ["Mar  4 10:00:00 sshd[3]: bye", { app: "sshd", pid: 3 }],
  ["Mar  4 10:00:00 web daemon.err dns[5]: failed", { host: "web", app: "dns", pid: 5 }],
  ['<11>Mar  4 10:00:00 web shop[7]: {"host":"own","n":1}', { host: "own", n: 1, app: "shop", pid: 7 }],
  ["<11>1 2025-03-04T10:00:00Z web shop - - - failed", { host: "web", app: "shop" }],
  [
    '<14>1 2025-03-04T10:00:00Z - shop 7 ID1 [a@1 n="3" say="a \\"b\\" \\] c\\d"][b@1 n="4"] paid user=bob',
    { user: "bob", n: "3", say: 'a "b" ] c\\d', "b@1": { n: "4" }, app: "shop", pid: 7 },
  ],
  [
    `${CEF}src=192.0.2.1 act=blocked a \\= sign request=http://h/?a=b&c=d file=C:\\temp\\\\new spt=12 note=one\\ntwo `,
    {
      src: "192.0.2.1",
      act: "blocked a = sign",
      request: "http://h/?a=b&c=d",
      file: "C:\\temp\\new",
      spt: 12,
      ip: "192.0.2.1",
      route: "/",
      note: "one\ntwo",
    },
  ],
  [`Mar  4 10:00:00 wall ${CEF}act=let in`, { act: "let in", host: "wall" }],
  [CEF, {}],
];

function describeFields(log) {
  let output = "";
  const settings = { painters: undefined, ansi: "keep", filter: undefined, json: true };
  const processor = new LineProcessor(settings, { write: (bytes) => (output += bytes) });
  processor.push(Buffer.from(log));
  processor.end();
  return output.split("\n", 1).map((line) => JSON.parse(line).fields)[0];
}

test.each(CASES)("%s", (line, fields) => {
  // A query's first match changes how it reads the later lines, so there are several.
  const log = `${line}\n`.repeat(3);
  expect(describeFields(log)).toEqual(fields);
  const scalars = Object.entries(fields).filter(([, value]) => typeof value !== "object");
  for (const [key, value] of scalars) {
    expect(processed(log, { where: [`${key} = ${JSON.stringify(value)}`] })).toBe(log);
    expect(processed(log, { where: [`${key} != ${JSON.stringify(value)}`] })).toBe("");
    expect(countsOf(log, key)).toEqual({ [value]: 3 });
  }
  expect(fieldsOf(log).map(({ name }) => name)).toEqual(expect.arrayContaining(scalars.map(([key]) => key)));
  for (const key of [...Object.keys(OF_COMBINED), "host", "app", "pid"].filter((each) => !(each in fields)))
    expect(processed(log, { where: [`exists(${key})`] })).toBe("");
});

test("a parameter of structured data also goes by its element", () => {
  const log = '<14>1 2025-03-04T10:00:00Z web shop - - [a@1 n="3"][b@1 n="4"] paid\n';
  expect(["a@1.n", "b@1.n", "n"].map((key) => countsOf(log, key))).toEqual([{ 3: 1 }, { 4: 1 }, { 3: 1 }]);
});

test("a key with a dot before it means only the record's own field", () => {
  const log = `path=/a/b n=1\n${COMBINED}\n`;
  expect(processed(log, { where: ["path = /a/b and exists(.path)"] })).toBe("path=/a/b n=1\n");
  expect(countsOf(log, ".path")).toEqual({ "/a/b": 1 });
});

test("source and input are fields, unless the record has its own", () => {
  const log = 'api-1  | INFO up\ndb-1   | {\ndb-1   |   "n": 1\ndb-1   | }\napi-1  | source=own input=mine\n';
  expect(countsOf(log, "source")).toEqual({ "api-1": 1, "db-1": 1, own: 1 });
  expect(countsOf(log, "input")).toEqual({ "a.log": 2, mine: 1 });
  expect(processed(log, { where: ["source = db-1 and n = 1"] })).toBe('db-1   | {\ndb-1   |   "n": 1\ndb-1   | }\n');
});

test("the line of a trace does not match by its source alone", () => {
  const log = "api-1  | 10:00:00 ERROR failed user=ann\napi-1  |     at pay (a.js:1)\n";
  expect(processed(log, { where: ["source = api-1 and not user = ann"] })).toBe("");
});

test("a line that is cut or spliced anywhere is read alike by --json and the counts", () => {
  const piece = fc
    .tuple(fc.constantFrom(...CASES), fc.nat(90), fc.nat(140))
    .map(([[line], from, to]) => line.slice(from, to));
  const opening = fc.tuple(fc.constantFrom(...CASES), fc.nat(140)).map(([[line], to]) => line.slice(0, to + 1));
  fc.assert(
    fc.property(opening, piece, (first, second) => {
      const log = `${first}${second}\n`;
      fc.pre(grouped(log, { by: ["ip"] }).records > 0);
      const fields = describeFields(log);
      for (const key of ["ip", "method", "agent", "host", "app", "act"])
        expect(Object.keys(countsOf(log, key)).includes(String(fields[key]))).toBe(key in fields);
    }),
  );
});

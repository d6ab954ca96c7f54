// What a crash, an error with a trace and a request go by.
import { expect, test } from "vitest";
import { run } from "../../helpers/command.js";
import { file } from "../../helpers/files.js";
import { openViewer } from "../../helpers/viewer.js";
import { patternsOf, summarize } from "./helpers.js";

const python = (exception) => [
  "Traceback (most recent call last):",
  '  File "a.py", line 1, in <module>',
  "    pay()",
  exception,
];
const access = (status, path, agent = "curl") =>
  `192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET ${path} HTTP/1.1" ${status} 1 "-" "${agent}"`;
const json = (level, rest) => JSON.stringify({ level, time: 1741082400000, ...rest });
const REQUEST = { req: { method: "POST", url: "/cart/7?a=1" }, res: { statusCode: 500 } };

test.each([
  [["/srv/b.js:1", "null.x", "     ^", "", "TypeError: x is null", "    at b (b.js:1:6)"], ["1 TypeError: x is null"]],
  [
    [...python("KeyError: 'sku'"), ...python("socket.timeout: timed out")],
    ["1 KeyError: 'sku'", "1 socket.timeout: timed out"],
  ],
  [["2025-03-04 10:00:00 ERROR could not pay", ...python("KeyError: 'sku'")], ["1 could not pay: KeyError: 'sku'"]],
  [
    ["2025-03-04 10:00:00 ERROR lost", "java.io.IOException: closed", "\tat a.B.c(B.java:1)", "Caused by: a.BError: x"],
    ["1 lost: java.io.IOException: closed"],
  ],
  [
    ["thread 'main' panicked at a.rs:2:5:", "the cart is empty"],
    ["1 thread 'main' panicked at a.rs:<*>: the cart is empty"],
  ],
  [["panic: no cart", "", "goroutine 1 [running]:", "main.main()", "\t/a/main.go:5 +0x1d"], ["1 no cart"]],
  [
    [
      json(50, { msg: "failed", err: { message: "no stock" } }),
      json(50, { msg: "failed", err: { stack: "TypeError: x\n    at a" } }),
    ],
    ["1 failed: no stock", "1 failed: TypeError: x"],
  ],
  [[json(50, { msg: "no stock", err: { stack: "Error: no stock\n    at a" } })], ["1 Error: no stock"]],
  [[json(50, { msg: "failed", exc_info: python("KeyError: 'sku'").join("\n") })], ["1 failed: KeyError: 'sku'"]],
  [
    [access(500, "/cart/1"), access(500, "/cart/2?a", "wget"), access(502, "/pay/1")],
    ["2 500 GET /cart/<*>", "1 502 GET /pay/<*>"],
  ],
  [
    ["a", "b", "c", "d", "v2"].map((name) => access(200, `/api/${name}`)),
    ["a", "b", "c", "d", "v2"].map((name) => `1 200 GET /api/${name}`),
  ],
  [[json(30, { ...REQUEST, msg: "request completed" })], ["1 500 POST /cart/<*>"]],
  [[json(50, { ...REQUEST, msg: "query timed out" })], ["1 500 POST /cart/<*>: query timed out"]],
  [["2025-03-04 10:00:00 ERROR GET /a/1 500 disk full"], ["1 500 GET /a/<*>: disk full"]],
  [['2025-03-04 10:00:00 ERROR gave up on "GET /a HTTP/1.1" 502'], ['1 gave up on "GET <*> HTTP/1.1" <*>']],
  [["2025/03/04 10:00:00 [error] 7#7: *92 connect() failed"], ["1 connect() failed"]],
])("%j", (lines, patterns) => {
  expect(patternsOf(lines)).toEqual(patterns);
  expect(summarize(lines, 1)).toEqual(summarize(lines));
});

test("a part of a route that has very many names is data", () => {
  const names = Array.from({ length: 40 }, (_, i) => `on-${"abcdefgh"[i % 8]}${"uvwxy"[i % 5]}`);
  expect(patternsOf(names.map((name) => access(200, `/blog/${name}`)))).toEqual(["40 200 GET /blog/<*>"]);
});

test("--baseline sees a new status or route", () => {
  const baseline = file("old.log", `${access(500, "/cart/1")}\n`);
  const input = `${access(500, "/cart/2", "wget")}\n${access(502, "/pay/1")}\n`;
  expect(run(["--baseline", baseline], { input }).text).toBe(`${access(502, "/pay/1")}\n`);
});

test("the viewer keeps the crashes of one exception", async () => {
  const lines = [...python("KeyError: 'sku'"), ...python("ValueError: no")];
  const viewer = await openViewer({ "a.log": `${lines.join("\n")}\n` }, undefined, { rows: 12, cols: 80 });
  await viewer.press("P", undefined, "2 patterns");
  await viewer.press("j\r", lines.slice(4), 'only "ValueError: no"');
});

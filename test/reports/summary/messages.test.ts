import { expect, test } from "vitest";
import { patternsOf, summarize } from "./helpers.js";

const AT = "2025-03-04 10:00:00";

test.each([
  `${AT} INFO order 17 received`,
  `${AT},123 - shop.db - INFO - order 17 received`,
  `${AT} INFO [pool-1 thread 3] com.shop.Cart: order 17 received`,
  `${AT} [main] INFO  CartService - order 17 received`,
  `${AT} web1 worker-3 INFO order 17 received`,
  `${AT},5 - INFO  [Peer[id=3]/0:0:2181:Peer@670] - order 17 received`,
  `${AT}, Info                  CART    order 17 received`,
  `${AT}.1 25 INFO shop.cart [req-38 - - -] order 17 received`,
  `[${AT}] app.INFO: order 17 received`,
  "2025-03-04T10:00:00.123Z  INFO 1234 --- [   main] c.e.Cart     : order 17 received",
  "2025-03-04T10:00:00.123Z\tINFO\tcart/main.go:12\torder 17 received",
  "2025-03-04T10:00:00.123456Z  INFO shop::cart: order 17 received",
  "I0304 10:00:00.123456    1234 cart.go:88] order 17 received",
  "03-04 10:00:00.811  1702  2395 D Cart: order 17 received",
  "Mar  4 10:00:00 web1 cart[12]: order 17 received",
  "Mar  4 10:00:00 web1 Shop Cart[12]: order 17 received",
  "- 1741082400 2025.03.04 web1 Mar 4 10:00:00 src@web1 cart: order 17 received",
  "20250304-10:0:0:12|Cart|3002|order 17 received",
  "[03.04 10:00:00] cart.exe *64 - order 17 received",
  `api-1  | ${AT} INFO order 17 received`,
  '{"level":30,"time":1741082400123,"event":"x","order":{"msg":"no"},"msg":"order 17 received"}',
  '{"fields":{"message":"order 17 received\\nand more"}}',
  `{"log":"${AT} \\u001b[32mINFO\\u001b[0m [main] a.Cart: order 17 received\\n","stream":"stdout"}`,
  '{"log":"{\\"msg\\":\\"order 17 received\\"}\\n","stream":"stdout"}',
  'time=2025-03-04T10:00:00Z level=info msg="order 17 received" user=ann',
  `\x1b[2m${AT}\x1b[0m \x1b[32mINFO\x1b[0m order \x1b[1m17\x1b[0m received\r`,
])("the header is no part of a pattern: %j", (line) => {
  expect(patternsOf([line])).toEqual(["1 order <*> received"]);
});

test.each([
  ["Timeout: no answer", "Timeout: no answer"],
  ["Login - failed", "Login - failed"],
  ["3 jobs left", "<*> jobs left"],
  ["java.io.IOException: closed", "java.io.IOException: closed"],
  ["dial 10.0.0.1:5432 took -1.5ms.", "dial <*> took <*>."],
  ["read /var/a.log, C:\\a\\b and https://a.example/b?c=d", "read <*>, <*> and <*>"],
  ["id deadbeefcafe for ann@a.example at aa:bb:cc:00:11:ff", "id <*> for <*> at <*>"],
  ["I/O on eth0 by ssh2", "I/O on eth0 by ssh2"],
  ["enabled......1", "enabled......<*>"],
  ["用户123登录失败", "用户<*>登录失败"],
])("the message %j gives %j", (message, pattern) => {
  expect(patternsOf([`${AT} ERROR ${message}`])).toEqual([`1 ${pattern}`]);
});

test("a message is decoded; without one, the fields are the message", () => {
  expect(patternsOf(['{"msg":"caf\\u00e9 said \\"hi\\""}'])).toEqual(['1 café said "hi"']);
  expect(patternsOf(["ts=2025-03-04T10:00:00Z level=info path=/a ms=3"])).toEqual(["1 path=<*> ms=<*>"]);
  expect(patternsOf(["{", '  "level": "error",', '  "msg": "order 17 lost"', "}"])).toEqual(["1 order <*> lost"]);
});

test("a trace is part of its record, but bare lines and those of syslog count by themselves", () => {
  const count = (...lines) => summarize(lines).records;
  expect(count(`${AT} ERROR no`, "java.lang.Error: x", "\tat a.b(C.java:1)", "", `${AT} INFO yes`)).toBe(2);
  expect(count("one", "Traceback (most recent call last):", '  File "a.py", line 1', "KeyError: 1", "two")).toBe(3);
  expect(count(...["a", "b", "c"].map((text) => `Mar  4 10:00:00 web1 sshd[1]: ${text}`))).toBe(3);
  expect(count("20250304-10:10:10:1|A|1|read", "20250304-10:11:0:1|A|1|not read")).toBe(2);
  const bare = summarize(["one", "two", "error: three", "four", "five"]);
  expect([bare.records, bare.levels]).toEqual([5, { error: 1 }]);
});

test("a logger counts as one whether or not it has a package, and a prefix is no part of a record", () => {
  expect(patternsOf(["INFO batch.Job: Running job 7", "INFO Job: Running job 8"])).toHaveLength(1);
  const inPod = (msg) => `api-7d9f api ${JSON.stringify({ level: "error", msg })}`;
  expect(patternsOf([inPod("boom"), inPod("disk full")])).toHaveLength(2);
});

// The fields that are worked out: route, duration, logger, thread and ip. `undefined` means that the record lacks it.
import { expect, test } from "vitest";
import { processed } from "../../helpers/fields.js";
import { countsOf } from "./helpers.js";

const NGINX = '192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET /a HTTP/1.1" 200 5 "-" "curl 9s"';
const AT = "2025-03-04 10:00:00,000";
const w3c = (columns, cells) => `#Fields: date time ${columns}\n2025-03-04 10:00:00 ${cells}`;
const IIS = w3c(
  "s-ip cs-method cs-uri-stem c-ip sc-status sc-substatus time-taken",
  "10.0.0.1 GET /a/7 192.0.2.1 404 0 18",
);

const CASES = {
  route: [
    ["GET /users/7/files/3f2a9c1e-1b2c-4d5e-8f90-a1b2c3d4e5f6?a=1 200", "/users/<*>/files/<*>"],
    ["GET /v2/oauth2/2fa/user-7/ann@example.com/ 200", "/v2/oauth2/2fa/<*>/<*>/"],
    ['{"req":{"url":"https://example.com\\/a\\/7?b"}}', "/a/<*>"],
    ['{"request":"GET /a/7 HTTP/1.1"}', "/a/<*>"],
    ['{"route":"mine","path":"/a/7"}', "mine"],
    ['{"path":"a.txt"}', undefined],
    [IIS, "/a/<*>"],
  ],
  duration: [
    ['{"took":"1m30s"}', "1m30s"],
    ['{"attr":{"durationMillis":12}}', "12ms"],
    ['{"latency_us":7}', "7us"],
    ["level=info elapsed_seconds=0.5", "0.5s"],
    ['{"res":{"statusCode":200},"responseTime":14.8}', "14.8ms"],
    ['{"duration":3,"took":"9ms"}', "3"],
    [`${NGINX} rt=0.038 urt="0.030"`, "0.038s"],
    [`${NGINX} 89 0.001 [shop-80] []`, "0.001s"],
    ['192.0.2.1:3 [04/Mar/2025:10:00:00.123] in b/s 0/0/1/20/+21 200 1 - - ---- 0/0 "GET /a HTTP/1.1"', "21ms"],
    ['[2025-03-04T10:00:00.000Z] "GET /a HTTP/1.1" 200 - 154 0 226 100 "10.0.0.1" "curl"', "226ms"],
    ['[2025-03-04T10:00:00.000Z] "GET /a HTTP/1.1" 503 UF upstream_reset - "-" 0 91 4 - "-" "curl"', "4ms"],
    [
      'https 2025-03-04T10:00:00.186641Z app/lb/5 192.0.2.1:2 10.0.0.1:80 0.001 0.048 0.002 200 200 0 57 "GET https://h:443/a HTTP/1.1" "curl"',
      "51ms",
    ],
    [IIS, "18ms"],
    ["2025-03-04 10:00:00 ::1 GET /a - 80 - ::1 curl - 200 0 0 18", "18ms"],
    [w3c("x-edge-location sc-status time-taken", "LAX1 200 0.002"), "0.002s"],
    ["2025-03-04 10:00:00.000 UTC [4] LOG:  duration: 2640.180 ms  statement: SELECT 1", "2640.180 ms"],
    [`${AT} INFO sent receipt 7 in 660ms`, "660ms"],
    ['{"msg":"the import took 3 seconds"}', "3 seconds"],
    ...[NGINX, `${NGINX} 0.038`, `${NGINX} 1234`, `${NGINX} rt=38`, w3c("sc-status time-taken", "200 2")].map(
      (line) => [line, undefined],
    ),
    ...['{"latency":12}', '{"timeout":"30s","ttl_ms":5}', '{"timeMillis":1741082400000}', '{"responseTime":3}'].map(
      (line) => [line, undefined],
    ),
    ...[
      "sent nothing, retrying in 5s",
      "expires in 5m",
      "timed out after 3s",
      "took 3 steps",
      "GET /a 503, retrying in 2s",
    ].map((line) => [`${AT} WARN ${line}`, undefined]),
  ],
  logger: [
    [`${AT} INFO [main] a.b.Cart: paid`, "a.b.Cart"],
    [`${AT} [pool-1] INFO  CartService - paid`, "CartService"],
    [`${AT} INFO [mailer] sent`, "mailer"],
    [`${AT} - shop.cart - INFO - paid`, "shop.cart"],
    ['{"loggerName":"shop"}', "shop"],
    ...[`${AT} INFO paid a.b.Cart: x`, "a.c:1:2: error: x", `${AT} [error] [client 192.0.2.1] denied`].map((line) => [
      line,
      undefined,
    ]),
  ],
  thread: [
    [`${AT} INFO [main] a.b.Cart: paid`, "main"],
    [`${AT}  INFO 12 --- [shop] [nio-8080-exec-1] a.b.Cart : paid`, "nio-8080-exec-1"],
    [`${AT} INFO [IPC Server 3] a.b.Cart: paid`, "IPC Server 3"],
    [`${AT} INFO [mailer] sent`, undefined],
  ],
  ip: [
    ["Mar  4 10:00:00 web sshd[3]: Failed password for ann from 192.0.2.7 port 22 via 10.0.0.1", "192.0.2.7"],
    [`${AT} INFO dialling [2001:db8::7]:80.`, "2001:db8::7"],
    ['{"msg":"lost db/10.0.0.1:5432"}', "10.0.0.1"],
    ['{"remote_addr":"192.0.2.1","msg":"lost 10.0.0.1"}', "192.0.2.1"],
    [IIS, "192.0.2.1"],
    ...["version 1.2.3.4", "Chrome/120.0.0.0", "v1.2.3.4", "1.2.3.4.5", "Face::add", "std::dec"].map((line) => [
      `${AT} INFO has ${line}`,
      undefined,
    ]),
  ],
  status: [[IIS, "404"]],
  path: [[IIS, "/a/7"]],
};

test.each(Object.entries(CASES).flatMap(([key, cases]) => cases.map((each) => [key, ...each])))(
  "%s of %s",
  (key, line, value) => {
    const log = `${line}\n`;
    expect(countsOf(log, key)).toEqual(value === undefined ? {} : { [value]: 1 });
    const query = value === undefined ? `exists(${key})` : `${key} = ${JSON.stringify(value)}`;
    expect(processed(log, { where: [query] })).toBe(value === undefined ? "" : log);
  },
);

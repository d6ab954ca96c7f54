// Made-up logs of several kinds, the same on every run.
let seed = 1;
const RECORDS_SIZE = 100_000;

function below(limit: number): number {
  seed = (seed * 48271) % 0x7fffffff;
  return seed % limit;
}

const pick = <T>(...choices: T[]): T => choices[below(choices.length)];
const hex = (digits: number) => Array.from({ length: digits }, () => below(16).toString(16)).join("");
const address = () => `${pick("192.0.2", "198.51.100", "203.0.113")}.${below(255)}`;
const instant = () => new Date(1741080000000 + below(86_400_000)).toISOString();
const clock = () => instant().slice(11, 19);
const uuid = () => [8, 4, 4, 4, 12].map(hex).join("-");
const level = () => pick("INFO", "INFO", "INFO", "INFO", "DEBUG", "DEBUG", "WARN", "ERROR");
const path = () => `/${pick("api", "static", "admin")}/${pick("cart", "orders", "users", "search")}/${below(9999)}`;
const sentence = () =>
  `${pick("request", "session", "cache entry", "background job")} ${pick("was accepted by", "timed out waiting for", "has been handed to")} the ${pick("scheduler", "storage layer", "upstream service")}`;

const LINE_MAKERS = {
  "JSON lines": () =>
    JSON.stringify({
      time: instant(),
      level: level().toLowerCase(),
      msg: sentence(),
      path: path(),
      status: pick(200, 200, 404, 502),
      ms: below(900),
      id: uuid(),
      cached: pick(true, false),
    }),
  "access log": () =>
    `${address()} - - [04/Mar/2025:${clock()} +0100] "${pick("GET", "GET", "POST")} ${path()} HTTP/1.1" ${pick(200, 200, 304, 404)} ${below(50000)} "https://shop.example.com/" "Mozilla/5.0 (X11; Linux x86_64)"`,
  syslog: () =>
    `Mar  4 ${clock()} gateway ${pick("sshd", "systemd", "postfix/smtpd")}[${below(30000)}]: ${sentence()} from ${address()} port ${below(65000)}`,
  application: () =>
    `${instant().replace("T", " ").slice(0, -1)} ${level()} [worker-${below(16)}] com.example.shop.Checkout - ${sentence()} user=u${below(999)} took=${below(900)}ms`,
  "non-ASCII": () =>
    `${instant()} ${level()} ${pick("Запрос обработан успешно", "请求已由调度程序处理", "tâche terminée à côté", "接続がタイムアウトしました")} ${below(900)}ms /srv/données/${below(99)}.txt ${address()}`,
  "already coloured": () =>
    `\x1b[2m${instant()}\x1b[0m \x1b[${pick(32, 33, 31)}m${level()}\x1b[0m ${sentence()} \x1b[36mpeer=\x1b[0m${address()} \x1b[36mtook=\x1b[0m${below(900)}ms`,
};

type Kind = keyof typeof LINE_MAKERS;
export const KINDS = Object.keys(LINE_MAKERS) as Kind[];

const deviceOutput = () =>
  [
    `GigabitEthernet1/0/${below(48)} is ${pick("up", "up", "down", "administratively down")}, line protocol is ${pick("up", "down")}`,
    `  Hardware is Gigabit Ethernet, address is 0000.5e00.53${hex(2)}`,
    `  Internet address is ${address()}/24`,
    "  MTU 1500 bytes, BW 1000000 Kbit/sec, DLY 10 usec,",
    "  Encapsulation ARPA, loopback not set",
    `     ${below(9e6)} packets input, ${below(9e8)} bytes, 0 no buffer`,
    `     ${pick(0, 0, 0, 12)} input errors, 0 CRC, 0 frame, 0 overrun, 0 ignored`,
    `Mar  4 ${clock()}: %LINK-3-UPDOWN: Interface GigabitEthernet1/0/${below(48)}, changed state to up`,
  ].join("\n");

export function generateLog(kind: Kind | "device", size: number): Buffer {
  const makeLine = kind === "device" ? deviceOutput : LINE_MAKERS[kind];
  let text = "";
  while (text.length < size) text += `${makeLine()}\n`;
  return Buffer.from(text);
}

/** What a search is after, and lines that come close without matching. */
export function generateRareLines(): Buffer {
  const login = (user: string, from: string) =>
    `Mar  4 ${clock()} gateway sshd[${below(30000)}]: Failed password for ${user} from ${from} port ${below(65000)} ssh2\n`;
  const failure = (reason: string) => `${instant()} ERROR dial ${address()}:5432: ${reason}\n`;
  return Buffer.from(
    [
      ...["Connection refused", "connection refused", "connection reset", "request refused"].map(failure),
      ...["root", "deploy"].flatMap((user) => [login(user, `10.0.0.${below(255)}`), login(user, address())]),
      login("invalid user admin", "10.0.0.7"),
    ].join(""),
  );
}

export function generateWords(count: number): string[] {
  return Array.from({ length: count }, () =>
    Array.from({ length: 4 + below(8) }, () => String.fromCharCode(97 + below(26))).join(""),
  );
}

/** What pino writes for a web service: requests, messages, and now and then an error with its stack. */
export function generateRecords(): Buffer {
  let time = 1741080000000;
  const record = (level: number, fields: object): string => {
    time += below(200);
    return `${JSON.stringify({ level, time, pid: 4711, hostname: "web-1", name: "shop", ...fields })}\n`;
  };
  const request = (): string =>
    record(30, {
      req: { id: uuid(), method: pick("GET", "GET", "POST"), url: path(), remoteAddress: address() },
      res: { statusCode: below(20) === 0 ? 502 : pick(200, 200, 304, 404) },
      responseTime: below(900),
      msg: "request completed",
    });
  const failure = (): string => {
    const stack = `Error: ${sentence()}${`\n    at handle (/srv${path()}.js:${below(99)}:7)`.repeat(4)}`;
    return record(50, { err: { type: "Error", stack }, msg: "request failed" });
  };
  const message = (): string => record(pick(20, 30, 30, 40), { user: `u${below(999)}`, msg: sentence() });
  let text = "";
  for (let line = ""; text.length < RECORDS_SIZE - 1000; text += line)
    line = (below(50) === 0 ? failure : pick(request, request, message))();
  // The size divides that of every log, so that none ends in half a record, which jq would refuse.
  const last = record(30, { msg: "" });
  return Buffer.from(text + last.replace('""', `"${"-".repeat(RECORDS_SIZE - text.length - last.length)}"`));
}

// Slowdowns, silences and what records share, on seeded logs.
import { describe, expect, test } from "vitest";
import { run } from "../../helpers/command.js";
import { folder } from "../../helpers/files.js";
import { openTspin } from "../../helpers/terminal.js";
import { openViewer } from "../../helpers/viewer.js";
import { summarize } from "./helpers.js";

const START = Date.UTC(2025, 2, 4, 8);
const TENANTS = ["acme", "globex", "initech", "stark", "wayne"];
const ROUTES = ["/orders/", "/users/", "/invoices/", "/carts/"];
const stampOf = (second) => new Date(START + Math.round(1000 * second)).toISOString();
const secondOf = (stamp) => (Date.parse(stamp) - START) / 1000;

function seeded(seed) {
  let state = seed * 7919;
  const next = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
  return {
    next,
    pick: (items) => items[Math.floor(next() * items.length)],
    logNormal: (spread) => Math.exp(spread * normal()),
  };
}

/** Ten minutes of requests that come at random. `change` may alter each. */
function listRequests({ seed = 1, spread = 0.5, rate = () => 5, change = () => {} } = {}) {
  const random = seeded(seed);
  const requests = [];
  for (let second = 0; second < 600; second += -Math.log(random.next()) / rate(second)) {
    const route = random.pick(ROUTES);
    const request = { second, route, tenant: random.pick(TENANTS), service: random.pick(["api", "web"]) };
    Object.assign(request, {
      path: route + requests.length,
      ms: 30 * random.logNormal(spread),
      status: random.next() < 0.005 ? 500 : 200,
    });
    change(request);
    requests.push(request);
  }
  return requests;
}

const slowForGlobex = (request) => {
  if (request.second >= 200 && request.second < 300 && request.tenant === "globex" && request.route === "/orders/")
    request.ms += 2000;
};
const FORMATS = {
  pino: ({ second, tenant, service, path, ms, status }) =>
    JSON.stringify({
      level: 30,
      time: Date.parse(stampOf(second)),
      service,
      tenant,
      req: { method: "GET", url: path },
      res: { statusCode: status },
      responseTime: Math.round(ms),
      msg: "request completed",
    }),
  logfmt: ({ second, tenant, path, ms, status }) =>
    `ts=${stampOf(second)} level=info method=GET path=${path} status=${status} tenant=${tenant} took=${ms.toFixed(1)}ms`,
  nginx: ({ second, tenant, path, ms, status }) =>
    `192.0.2.1 - - [04/Mar/2025:${stampOf(second).slice(11, 19)} +0000] "GET ${path} HTTP/1.1" ${status} 1 "-" "curl" rt=${(ms / 1000).toFixed(3)} tenant=${tenant}`,
  prose: ({ second, tenant, path, ms }) =>
    `${stampOf(second)} INFO [main] a.b.Shop: served tenant=${tenant} path=${path} in ${Math.round(ms)} ms`,
};
const heartbeat = (to, name = "") =>
  Array.from({ length: to / 2 }, (_, i) => `${stampOf(2 * i)} ${name}INFO sent receipt ${i}`);
const toText = (lines) => `${lines.join("\n")}\n`;
const findingsOf = ({ bursts, slowdowns, silences }) => [...bursts, ...slowdowns, ...silences];

describe("a slowdown", () => {
  test.each(Object.entries(FORMATS))("is timed, measured and explained in %s", (_, write) => {
    const { slowdowns } = summarize(listRequests({ change: slowForGlobex }).map(write));
    expect(slowdowns).toMatchObject([{ percentile: 99, unit: "ms" }]);
    const [{ from, to, usual, during, shared }] = slowdowns;
    expect(
      [secondOf(from), secondOf(to), usual, during].map(
        (value, i) => Math.abs(value / [200, 300, 96, 2050][i] - 1) < 0.12,
      ),
    ).not.toContain(false);
    expect(shared.map(({ key, value, share }) => `${key}=${value} ${share}`).sort()).toEqual([
      "route=/orders/<*> 1",
      "tenant=globex 1",
    ]);
  });

  test("has no unit where its log names none, and is found where it lasts for most of the log", () => {
    const change = (request) => (request.ms *= request.second > 200 ? 10 : 1);
    const lines = listRequests({ change }).map(({ second, ms }) =>
      JSON.stringify({ ts: stampOf(second), msg: "done", latency: Math.round(ms) }),
    );
    const { slowdowns } = summarize(lines);
    expect(slowdowns).toMatchObject([{ unit: null, shared: [] }]);
    expect(secondOf(slowdowns[0].from)).toBeCloseTo(200, -1);
  });

  test("is not hidden by a few requests that are always slow", () => {
    let count = 0;
    const change = (request) =>
      (request.ms = ++count % 30 === 0 ? 9000 : request.ms * (request.second > 400 && request.second < 460 ? 20 : 1));
    expect(summarize(listRequests({ change }).map(FORMATS.logfmt)).slowdowns).toMatchObject([{ percentile: 90 }]);
  });
});

describe("a silence", () => {
  const silencesOf = (files) => JSON.parse(run(["--summary", "--json", "."], { cwd: folder(files)() }).stdout).silences;
  const API = toText(listRequests().map(FORMATS.logfmt));

  test("is that of a log with its rotated copies", () => {
    const lines = heartbeat(400);
    const files = {
      "api.log": API,
      "worker.log.1": toText(lines.slice(0, 100)),
      "worker.log": toText(lines.slice(100)),
    };
    expect(silencesOf(files)).toMatchObject([
      { input: "worker.log", source: null, from: "2025-03-04T08:06:38Z", resumed: false, usualInterval: 2000 },
    ]);
    expect(silencesOf({ ...files, "worker.log": toText(heartbeat(600).slice(100)) })).toEqual([]);
  });

  test("is that of a source, and may end", () => {
    const requests = listRequests().filter(({ second, service }) => service === "api" || second < 300 || second > 420);
    expect(summarize(requests.map(FORMATS.pino)).silences).toMatchObject([{ source: "web", resumed: true }]);
  });

  test("is not a restart, a deploy, a job that ended, a later log, or errors that stopped", () => {
    const syslog = (nameOf) =>
      [
        ...heartbeat(600, "vm cron[1]: "),
        ...heartbeat(600).map((line, i) => line.replace(" ", ` vm ${nameOf(i)}: `)),
      ].sort();
    expect(summarize(syslog((i) => (i < 150 ? "mail[7]" : "other[7]"))).silences).toMatchObject([
      { source: "vm mail" },
    ]);
    expect(summarize(syslog((i) => `mail[${i < 150 ? 7 : 8}]`)).silences).toEqual([]);
    expect(summarize(syslog((i) => (i < 150 ? "api-7d9f-x2[1]" : "api-5c8e-k4[1]"))).silences).toEqual([]);
    expect(silencesOf({ "api.log": API, "migrate.log": toText(heartbeat(26)) })).toEqual([]);
    expect(silencesOf({ "early.log": toText(heartbeat(300)), "late.log": toText(heartbeat(600).slice(150)) })).toEqual(
      [],
    );
    expect(silencesOf({ "api.log": API, "error.log": toText(heartbeat(300)).replaceAll("INFO", "ERROR") })).toEqual([]);
  });
});

test.each([
  ["is calm", {}],
  ["has a long tail", { spread: 1.6 }],
  ["has little traffic", { spread: 1, rate: () => 0.3 }],
  ["has growing traffic", { rate: (second) => 0.5 + second / 40 }],
  ["has a rush", { spread: 1, rate: (second) => (second > 300 && second < 330 ? 60 : 2) }],
  ["gets a little slower", { change: (request) => (request.ms *= 1 + request.second / 600) }],
  ["warms up", { change: (request) => (request.ms *= request.second < 20 ? 30 : 1) }],
  ["pauses once", { rate: () => 9, change: (request) => (request.ms += Math.abs(request.second - 300) < 1 ? 900 : 0) }],
])("a log that %s has no finding", (_, options) => {
  for (let seed = 1; seed <= 6; seed++)
    expect(findingsOf(summarize(listRequests({ ...options, seed }).map(FORMATS.pino)))).toEqual([]);
});

describe("three faults", () => {
  const change = (request) => {
    slowForGlobex(request);
    if (request.second > 450 && request.second < 500 && request.route === "/invoices/") request.status = 502;
  };
  const crash = `${stampOf(470)} vm api[7]: TypeError: x is null\n${stampOf(470)} vm api[7]:     at pay (a.js:1:2)`;
  const files = {
    "api.log": toText(listRequests({ change }).map(FORMATS.pino)),
    syslog: toText([crash]),
    "worker.log": toText(heartbeat(350)),
  };

  test("are all named in a window of 80 by 24, which says what it left out", async () => {
    const terminal = openTspin(["--summary", "."], { cwd: folder(files)(), env: { TZ: "UTC" }, cols: 80, rows: 24 });
    await terminal.shows(/--top 0 shows all/);
    await terminal.shows(
      /^\. +[\d,]+ records.*A burst.*\n +1 +TypeError: x is null\n +\d+ +502 GET \/invoices\/<\*>\n.*A slowdown from 08:03:2.*tenant=globex \(100%, usually \d+%\).*A silence from 08:05:48 to the end: worker\.log/s,
    );
  });

  test("are marked on the viewer's timeline", async () => {
    const viewer = await openViewer(files, undefined, { rows: 12, cols: 100 });
    viewer.type("t");
    await viewer.shows(/slow─+ +silent─+burst─+/);
  });
});

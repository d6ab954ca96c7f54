// Ordinary logs, made of records whose level and time are known.
export const START = Date.UTC(2025, 2, 4, 10);

const iso = (time) => new Date(time).toISOString();
const local = (time) => iso(time).slice(0, 23).replace("T", " ");
const upper = (level) => level.toUpperCase();
const STATUSES = { debug: 200, info: 200, warn: 404, error: 502 };
const PINO_LEVELS = { debug: 20, info: 30, warn: 40, error: 50 };

export const FORMATS = {
  logback: ({ time, level, message }) => `${local(time)} [main] ${upper(level).padEnd(5)} a.b.Cart - ${message}`,
  python: ({ time, level, message }) => `${local(time).replace(".", ",")} - app - ${upper(level)} - ${message}`,
  bracketed: ({ time, level, message }) => `[${iso(time)}] [${level}] ${message}`,
  unstamped: ({ level, message }) => `${upper(level)}: ${message}`,
  pino: ({ time, level, message }) => JSON.stringify({ level: PINO_LEVELS[level], time, pid: 7, msg: message }),
  zap: ({ time, level, message }) => JSON.stringify({ level, ts: time / 1000, msg: message }),
  logfmt: ({ time, level, message }) => `time=${iso(time)} level=${level} msg="${message}"`,
  glog: ({ time, level, message }) =>
    `${upper(level === "debug" ? "i" : level[0])}0304 ${local(time).slice(11)}000       1 main.go:42] ${message}`,
  access: ({ time, level }) =>
    `10.0.0.1 - - [04/Mar/2025:${iso(time).slice(11, 19)} +0000] "GET /a HTTP/1.1" ${STATUSES[level]} 5 "-" "curl/8"`,
};

/** What a runtime writes of something that nobody caught. */
export const CRASHES = {
  java: [
    'Exception in thread "main" java.lang.IllegalStateException: no cart',
    "\tat a.b.Cart.total(Cart.java:17)",
    "Caused by: java.io.IOException: disk full",
    "\tat a.b.Store.read(Store.java:40)",
    "\t... 1 more",
  ],
  python: [
    "Traceback (most recent call last):",
    '  File "/srv/app.py", line 3, in <module>',
    "    total(cart)",
    "KeyError: 'price'",
  ],
  node: [
    "/srv/app.js:8",
    "  null.x;",
    "       ^",
    "",
    "TypeError: Cannot read properties of null (reading 'x')",
    "    at total (/srv/app.js:8:8)",
    "    at node:internal/main/run_main_module:28:49",
  ],
  go: [
    "panic: runtime error: index out of range [3] with length 2",
    "",
    "goroutine 1 [running]:",
    "main.total(...)",
    "\t/srv/main.go:17 +0x1d",
  ],
  rust: [
    "thread 'main' panicked at src/main.rs:4:5:",
    "called `Option::unwrap()` on a `None` value",
    "note: run with `RUST_BACKTRACE=1` environment variable to display a backtrace",
  ],
  ruby: ["app.rb:3:in 'Cart#total': undefined method 'price' for nil (NoMethodError)", "\tfrom app.rb:9:in '<main>'"],
  dotnet: [
    "Unhandled exception. System.NullReferenceException: Object reference not set to an instance of an object.",
    "   at Shop.Cart.Total() in /srv/Cart.cs:line 17",
  ],
  php: [
    "PHP Fatal error:  Uncaught RuntimeException: no cart in /srv/app.php:3",
    "Stack trace:",
    "#0 /srv/app.php(9): total()",
    "#1 {main}",
    "  thrown in /srv/app.php on line 3",
  ],
  lua: ["lua: app.lua:3: attempt to index a nil value", "stack traceback:", "\tapp.lua:3: in main chunk"],
  haskell: ["app: Prelude.head: empty list", "CallStack (from HasCallStack):", "  error, called at A.hs:3:5"],
  sanitizer: ["==12==ERROR: AddressSanitizer: heap-use-after-free", "    #0 0x4005d6 in main /srv/app.c:5"],
  shell: ["./deploy.sh: line 3: rsync: command not found"],
  dash: ["./deploy.sh: 3: rsync: not found"],
  "old php": ["exception 'RuntimeException' with message 'no cart' in /srv/app.php:3", "Stack trace:", "#0 {main}"],
  firefox: ["TypeError: cart is undefined", "total@https://shop.example/app.js:8:20"],
  elixir: ["** (ArithmeticError) bad argument in arithmetic expression", "    app.exs:3: Cart.total/1"],
};

/** What a logger writes below an error. */
export const TRACES = {
  java: ["java.io.IOException: disk full", "\tat a.b.Store.read(Store.java:40)", "\tat a.b.Cart.total(Cart.java:17)"],
  python: CRASHES.python,
  node: ["Error: timeout", "    at retry (/srv/job.js:3:9)"],
};

export const MESSAGES = ["job done", "cache is warm", "user ann left", "request took 12 ms", "no answer from db"];

/** Each record is `{level, message, below}`. Returns each line with the time at which it was written. */
export function writeLines(format, records) {
  return records.flatMap(({ below = [], ...record }, number) => {
    const time = START + 3007 * number;
    return [FORMATS[format]({ ...record, time }), ...below].map((text) => ({ text, time }));
  });
}

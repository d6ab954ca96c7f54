// With `node --require`, this shows tspin a Mac: `process.platform` is darwin, and there is no /proc.
// Node itself, node-pty's native code and the test's own programs still see the system that they run on.
const fs = require("node:fs");
const Module = require("node:module");

if (/tspin\.js$/.test(process.argv[1] ?? "")) {
  const { platform } = process;
  const isAskedByTspin = () => /dist[/\\][\w-]+\.cjs/.test(new Error().stack.split("\n")[3]);
  Object.defineProperty(process, "platform", { get: () => (isAskedByTspin() ? "darwin" : platform) });

  const resolve = Module._resolveFilename;
  Module._resolveFilename = (id, ...rest) =>
    resolve.call(Module, id.replace(/(node-pty-)darwin(-\w+\/).*/, `$1${platform}$2pty.node`), ...rest);

  for (const name of ["openSync", "readFileSync", "readdirSync", "readlinkSync", "statSync"]) {
    const real = fs[name];
    fs[name] = (path, ...rest) => real(String(path).startsWith("/proc") ? `/no${path}` : path, ...rest);
  }
}

// With `node --require`, this shows tspin a Mac: `process.platform` is darwin, there is no /proc, `sh` is bash, and `ps`
// does not tell the environment of the system's own programs (see `sysctl_procargsx` in XNU's kern_sysctl.c).
// Node itself, node-pty's native code and the test's own programs still see the system that they run on.
const childProcess = require("node:child_process");
const fs = require("node:fs");
const Module = require("node:module");

if (/tspin\.js$/.test(process.argv[1] ?? "")) {
  const { platform } = process;
  const isAskedByTspin = () => /dist[/\\][\w-]+\.cjs/.test(new Error().stack.split("\n")[3]);
  Object.defineProperty(process, "platform", { get: () => (isAskedByTspin() ? "darwin" : platform) });

  const resolve = Module._resolveFilename;
  Module._resolveFilename = (id, ...rest) =>
    resolve.call(Module, id.replace(/(node-pty-)darwin(-\w+\/).*/, `$1${platform}$2pty.node`), ...rest);

  const { spawn, spawnSync } = childProcess;
  const asBash = (word) => word.replace(/^exec \/bin\/sh /, "exec -a sh /bin/bash ");
  childProcess.spawn = (program, args, ...rest) =>
    program === "/bin/sh" ? spawn("/bin/bash", args.map(asBash), ...rest) : spawn(program, args, ...rest);

  const hideEnvironment = (row) =>
    /^ *\d+ (?:\/bin\/)?(?:sh|sleep|tail) /.test(row) ? row.replace(/ \w+=.*/, "") : row;
  childProcess.spawnSync = (program, ...rest) => {
    const result = spawnSync(program, ...rest);
    return program === "ps" ? { ...result, stdout: result.stdout?.replace(/.+/g, hideEnvironment) } : result;
  };

  for (const name of ["openSync", "readFileSync", "readdirSync", "readlinkSync", "statSync"]) {
    const real = fs[name];
    fs[name] = (path, ...rest) => real(String(path).startsWith("/proc") ? `/no${path}` : path, ...rest);
  }
}

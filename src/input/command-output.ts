// A command's stdout and stderr are one pipe, since two would lose the order of its lines.
import { type ChildProcess, type SpawnOptions, spawn, spawnSync } from "node:child_process";
import { closeSync, constants, mkdtempSync, openSync, rmSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { attempt } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { IS_WINDOWS, POLLS_FIFOS } from "../support/system.js";
import { readPipeChunks } from "./chunks.js";

interface Pipe {
  writer: number;
  chunks: AsyncIterable<Buffer>;
}

/** Runs a command line in the system's shell. */
export function spawnWithOnePipe(
  command: string,
  stdin: "inherit" | "ignore",
  env: SpawnOptions["env"],
): { child: ChildProcess; chunks: AsyncIterable<Buffer> } {
  const pipe = IS_WINDOWS ? openNamedPipe() : POLLS_FIFOS ? attempt(openFifo) : undefined;
  if (pipe === undefined) {
    const child = spawn("/bin/sh", ["-c", 'exec /bin/sh -c "$0" 2>&1', command], {
      env,
      stdio: [stdin, "pipe", "ignore"],
    });
    return { child, chunks: child.stdout.pipe(new (lazy.stream().PassThrough)()) };
  }
  const child = spawn(command, { shell: true, env, stdio: [stdin, pipe.writer, pipe.writer] });
  closeSync(pipe.writer);
  return { child, chunks: pipe.chunks };
}

/** Node's own pipes are sockets, and on Linux `> /dev/stderr` fails on one. */
function openFifo(): Pipe {
  const folder = mkdtempSync(join(lazy.os().tmpdir(), "tspin-"));
  const path = join(folder, "pipe");
  try {
    spawnSync("mkfifo", [path]);
    const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return { writer: openSync(path, "w"), chunks: readPipeChunks(reader) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** cmd could join the two only with brackets round the command, which a bracket in that would break. */
function openNamedPipe(): Pipe {
  const path = `\\\\.\\pipe\\tspin-exec-${process.pid}-${crypto.randomUUID()}`;
  const chunks = new (lazy.stream().PassThrough)();
  const server = lazy.net().createServer((socket: Socket) => {
    server.close();
    socket.on("error", () => chunks.end()).pipe(chunks);
  });
  server.listen(path);
  return { writer: openSync(path, "r+"), chunks };
}

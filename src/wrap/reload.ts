// Each wrapper listens on a socket in a private folder. A dead one's socket refuses, so no stale pid is ever signalled.

import { once } from "node:events";
import { existsSync, lstatSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { errorCode } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { IS_WINDOWS } from "../support/system.js";

const SOCKET_NAME = /^wrap-\d+-\w+\.sock$/;
const REPLY_WAIT_MS = 5000;
/** macOS's limit, the lowest. */
const LONGEST_SOCKET_PATH = 103;

/** `reload` returns why it failed, if it did. The result stops the listening. */
export async function listenForReload(reload: () => string | undefined): Promise<() => void> {
  const folder = runtimeFolder();
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  checkPrivate(folder);
  const name = `wrap-${process.pid}-${Date.now().toString(36)}.sock`;
  const server = lazy.net().createServer((socket) => socket.on("error", () => {}).end(reload() ?? ""));
  await once(
    withAddress(folder, name, (address) => server.listen(address)),
    "listening",
  );
  // A named pipe is not in the folder, so a file stands for it.
  if (IS_WINDOWS) writeFileSync(join(folder, name), "");
  return () => rmSync(join(folder, name), { force: true });
}

/** One reply from each running wrapper: empty, or why it kept its old config. */
export async function requestReload(): Promise<string[]> {
  const folder = runtimeFolder();
  if (!existsSync(folder)) return [];
  checkPrivate(folder);
  const replies = await Promise.all(
    readdirSync(folder)
      .filter((name) => SOCKET_NAME.test(name))
      .map((name) => ask(folder, name)),
  );
  return replies.filter((reply) => reply !== undefined);
}

async function ask(folder: string, name: string): Promise<string | undefined> {
  const socket = withAddress(folder, name, (address) => lazy.net().connect(address));
  socket.setTimeout(REPLY_WAIT_MS, () =>
    socket.destroy(new Error("it is suspended or busy, and will reload when it goes on")),
  );
  try {
    return (await socket.setEncoding("utf8").toArray()).join("");
  } catch (error) {
    if (!["ECONNREFUSED", "ENOENT", "ENOTSOCK"].includes(errorCode(error) ?? "")) return (error as Error).message;
    rmSync(join(folder, name), { force: true });
    return undefined;
  }
}

function runtimeFolder(): string {
  const { TSPIN_RUNTIME_DIR, XDG_RUNTIME_DIR } = process.env;
  if (TSPIN_RUNTIME_DIR) return resolve(TSPIN_RUNTIME_DIR);
  // After su, the variable may still name the other user's folder.
  const isOwn = XDG_RUNTIME_DIR && lstatSync(XDG_RUNTIME_DIR, { throwIfNoEntry: false })?.uid === process.getuid?.();
  return isOwn ? join(XDG_RUNTIME_DIR, "tspin") : join(lazy.os().tmpdir(), `tspin-run-${process.getuid?.() ?? "user"}`);
}

function checkPrivate(folder: string): void {
  const stats = lstatSync(folder);
  if (IS_WINDOWS || (stats.isDirectory() && stats.uid === process.getuid?.() && (stats.mode & 0o022) === 0)) return;
  throw new Error(`${folder} must be a folder of your own that others cannot write to`);
}

/** A path too long for a socket's address is given from within its folder. */
function withAddress<T>(folder: string, name: string, use: (address: string) => T): T {
  if (IS_WINDOWS) return use(`\\\\.\\pipe\\tspin-${name}`);
  if (Buffer.byteLength(join(folder, name)) <= LONGEST_SOCKET_PATH) return use(join(folder, name));
  const cwd = process.cwd();
  process.chdir(folder);
  try {
    return use(`./${name}`);
  } finally {
    process.chdir(cwd);
  }
}

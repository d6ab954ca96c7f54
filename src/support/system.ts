// The one place that asks which system this is. Other code asks what the system can do.
import { existsSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { attempt } from "./errors.js";

const { platform, arch } = process;

/** Windows has no signals, process groups or `/dev`, and its shells expand no wildcards. */
export const IS_WINDOWS = platform === "win32";
export const IS_MACOS = platform === "darwin";
/** Linux tells all about a process in `/proc`. Elsewhere `ps` and `lsof` tell less, and take longer. */
export const HAS_PROC = platform === "linux";
/** Only Linux reports a FIFO's end to an event loop, and tells that from a FIFO that has no writer yet. */
export const POLLS_FIFOS = platform === "linux";
/** As the packages of native code are named. */
export const SYSTEM_NAME = `${platform}-${arch}`;
export const KEYBOARD_PATH = IS_WINDOWS ? "\\\\.\\CONIN$" : "/dev/tty";
/** Where stdin is a file, this opens it anew. The `/dev/stdin` of macOS would share its position. */
export const STDIN_AGAIN = HAS_PROC ? "/proc/self/fd/0" : undefined;

/** The `sh` of macOS is bash 3.2, which sees that a job has stopped only when it is interactive. */
export function findJobShell(): string {
  return IS_MACOS && existsSync("/bin/dash") ? "/bin/dash" : "/bin/sh";
}

/** These three give nothing where there is no `/proc`, or the process has ended. The text is Latin-1. */
export function readProc(path: string): string | undefined {
  return HAS_PROC ? attempt(() => readFileSync(`/proc/${path}`, "latin1")) : undefined;
}

export function listProc(folder: string): string[] {
  return (HAS_PROC && attempt(() => readdirSync(`/proc/${folder}`))) || [];
}

export function readProcLink(path: string): string | undefined {
  return HAS_PROC ? attempt(() => readlinkSync(`/proc/${path}`)) : undefined;
}

import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { attempt } from "../support/errors.js";
import { HAS_PROC, IS_WINDOWS, listProc, readProc, readProcLink } from "../support/system.js";

export interface ProcessEntry {
  pid: number;
  parent: number;
  group: number;
  name: string;
  isStopped: boolean;
}

/** The live processes. Empty where neither /proc nor `ps` tells. */
export function listProcesses(): ProcessEntry[] {
  if (HAS_PROC) return listProc("").flatMap(readProcEntry);
  return [
    ...ask("ps", ["-A", ...columns("pid", "ppid", "pgid", "stat", "comm")]).matchAll(
      /^ *(\d+) +(\d+) +(\d+) +([^Z ])\S* +(.*)$/gm,
    ),
  ].map(([, pid, parent, group, state, name]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    name: basename(name),
    isStopped: state === "T",
  }));
}

/** Whether this process may change the terminal's modes without being stopped for it. */
export function isInForeground(): boolean {
  const stat = readProc("self/stat");
  const [, group, ofTerminal] = stat
    ? (/.*\) \S \d+ (\d+) \d+ \d+ (\d+)/s.exec(stat) ?? [])
    : (/(\d+) +(\d+)/.exec(ask("ps", [...columns("pgid", "tpgid"), "-p", `${process.pid}`])) ?? []);
  return group !== undefined && group === ofTerminal;
}

/** The other programs of this process's pipeline, without the shells that wait for it. Nothing if that cannot be told. */
export function findPipelineMates(): ProcessEntry[] | undefined {
  const processes = new Map(listProcesses().map((entry) => [entry.pid, entry]));
  const own = processes.get(process.pid);
  for (let entry = own; entry; entry = processes.get(entry.parent)) processes.delete(entry.pid);
  return own && [...processes.values()].filter(({ group, name }) => group === own.group && name !== "ps");
}

export function findDescendants(root: number, processes = listProcesses()): ProcessEntry[] {
  return processes
    .filter(({ parent }) => parent === root)
    .flatMap((child) => [child, ...findDescendants(child.pid, processes)]);
}

/** A process, and then its descendants. Empty if it has ended. */
export function findFamily(root: number, processes = listProcesses()): ProcessEntry[] {
  return [...processes.filter(({ pid }) => pid === root), ...findDescendants(root, processes)];
}

/** A stopped process is woken, so that it can act on the signal. */
export function signalAll(pids: number[], signal: NodeJS.Signals): void {
  for (const pid of pids) {
    attempt(() => process.kill(pid, signal));
    attempt(() => process.kill(pid, "SIGCONT"));
  }
}

/**
 * The `NAME=value` words that each process was started with. From `ps`, its arguments are among them. macOS gives only
 * those for its own programs, such as tail and ssh.
 */
export function readEnvironments(pids: number[]): Map<number, string[]> {
  if (HAS_PROC) return new Map(pids.map((pid) => [pid, readProc(`${pid}/environ`)?.split("\0") ?? []]));
  // With no dash before it, `e` adds the environment to the command.
  const rows = pids.length > 0 ? ask("ps", ["eww", ...columns("pid", "command"), "-p", pids.join()]) : "";
  return new Map(rows.match(/.+/g)?.map((row) => [Number.parseInt(row, 10), row.split(" ")]));
}

/** How far one of the processes has read the file with this real path. Nothing if none has it open. */
export function findOffset(pids: number[], path: string): number | undefined {
  if (pids.length === 0) return undefined;
  if (HAS_PROC) return pids.map((pid) => findProcOffset(pid, path)).find((offset) => offset !== undefined);
  return askOffset(["-p", pids.join(), "--", path]);
}

/** How much of stdin an earlier program has read. Node has no `lseek`. */
export function findStdinOffset(): number {
  return HAS_PROC ? readProcOffset(process.pid, "0") : (askOffset(["-p", `${process.pid}`, "-d", "0"]) ?? 0);
}

function findProcOffset(pid: number, path: string): number | undefined {
  const fd = listProc(`${pid}/fd`).find((each) => readProcLink(`${pid}/fd/${each}`) === path);
  return fd === undefined ? undefined : readProcOffset(pid, fd);
}

function readProcOffset(pid: number, fd: string): number {
  return Number(/^pos:\s*(\d+)/.exec(readProc(`${pid}/fdinfo/${fd}`) ?? "")?.[1] ?? 0);
}

function askOffset(selection: string[]): number | undefined {
  // Without its -o, lsof would give the size of a regular file in place of the offset.
  const fields = ask("lsof", ["-w", "-o", "-F", "o", "-a", ...selection]);
  return fields === "" ? undefined : Number(/^o(?:0t)?(\w+)$/m.exec(fields)?.[1] ?? 0);
}

/** Each has an `-o` of its own, since POSIX takes all that follows an `=` for the column's heading. */
function columns(...names: string[]): string[] {
  return names.flatMap((name) => ["-o", `${name}=`]);
}

/** Empty if the tool is missing, as on Windows. macOS keeps `lsof` in a folder that a script's PATH may lack. */
function ask(tool: string, args: string[]): string {
  if (IS_WINDOWS) return "";
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  return spawnSync(tool, args, { encoding: "utf8", env, stdio: ["ignore", "pipe", "ignore"] }).stdout ?? "";
}

function readProcEntry(pid: string): ProcessEntry[] {
  const stat = /^\d+$/.test(pid) ? readProc(`${pid}/stat`) : undefined;
  const [, name, state, parent, group] = /\((.*)\) (\S) (\d+) (\d+)/s.exec(stat ?? "") ?? [];
  return state === undefined || state === "Z"
    ? []
    : [{ pid: Number(pid), parent: Number(parent), group: Number(group), name, isStopped: state === "T" }];
}

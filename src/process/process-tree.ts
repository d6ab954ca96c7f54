import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { basename } from "node:path";
import { attempt } from "../support/errors.js";

export interface ProcessEntry {
  pid: number;
  parent: number;
  group: number;
  name: string;
  isStopped: boolean;
}

/** The live processes. Empty where neither /proc nor `ps` tells. */
export function listProcesses(): ProcessEntry[] {
  if (process.platform === "linux") return (attempt(() => readdirSync("/proc")) ?? []).flatMap(readProcEntry);
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=,ppid=,pgid=,stat=,comm="], { encoding: "utf8" });
  return [...(stdout ?? "").matchAll(/^ *(\d+) +(\d+) +(\d+) +([^Z ])\S* +(.*)$/gm)].map(
    ([, pid, parent, group, state, name]) => ({
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
      name: basename(name),
      isStopped: state === "T",
    }),
  );
}

/** Whether this process may change the terminal's modes without being stopped for it. */
export function isInForeground(): boolean {
  const stat = attempt(() => readFileSync("/proc/self/stat", "utf8"));
  const [, group, ofTerminal] = stat
    ? (/.*\) \S \d+ (\d+) \d+ \d+ (\d+)/s.exec(stat) ?? [])
    : (/(\d+) +(\d+)/.exec(
        spawnSync("ps", ["-o", "pgid=,tpgid=", "-p", `${process.pid}`], { encoding: "utf8" }).stdout ?? "",
      ) ?? []);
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

/** This and `findDescriptor` can tell only on Linux. */
export function hasVariable(pid: number, assignment: string): boolean {
  return attempt(() => readFileSync(`/proc/${pid}/environ`, "latin1").split("\0").includes(assignment)) ?? false;
}

/** The descriptor on which a process has the file with this real path open. */
export function findDescriptor(pid: number, path: string): string | undefined {
  const folder = `/proc/${pid}/fd`;
  return attempt(() => readdirSync(folder))?.find((fd) => attempt(() => readlinkSync(`${folder}/${fd}`)) === path);
}

function readProcEntry(pid: string): ProcessEntry[] {
  const stat = /^\d+$/.test(pid) ? attempt(() => readFileSync(`/proc/${pid}/stat`, "utf8")) : undefined;
  const [, name, state, parent, group] = /\((.*)\) (\S) (\d+) (\d+)/s.exec(stat ?? "") ?? [];
  return state === undefined || state === "Z"
    ? []
    : [{ pid: Number(pid), parent: Number(parent), group: Number(group), name, isStopped: state === "T" }];
}

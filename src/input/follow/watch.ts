import { type FSWatcher, watch } from "node:fs";
import { attempt } from "../../support/errors.js";
import { decodeName, systemPath } from "../file-names.js";

export const POLL_MS = 500;

/** `name` is the entry of a watched folder, where the system tells it. */
export type ChangeListener = (name: string | null, isRename: boolean) => void;

/** One watcher serves all the files of a folder. */
const WATCHED = new Map<string, { watcher: FSWatcher; listeners: Set<ChangeListener> }>();

/** Returns the way to stop, or undefined where watching is not possible. Events only cut the wait for the next poll. */
export function watchPath(path: string, listener: ChangeListener): (() => void) | undefined {
  const watched = WATCHED.get(path) ?? startWatching(path);
  if (watched === undefined) return undefined;
  watched.listeners.add(listener);
  return () => {
    watched.listeners.delete(listener);
    if (watched.listeners.size > 0) return;
    watched.watcher.close();
    if (WATCHED.get(path) === watched) WATCHED.delete(path);
  };
}

function startWatching(path: string): ReturnType<typeof WATCHED.get> {
  const listeners = new Set<ChangeListener>();
  const watcher = attempt(() =>
    watch(systemPath(path), { persistent: false, encoding: "buffer" }, (event, bytes) => {
      const name = bytes && decodeName(bytes);
      for (const listener of listeners) listener(name, event === "rename");
    }),
  );
  if (watcher === undefined) return undefined;
  watcher.on("error", () => WATCHED.delete(path));
  WATCHED.set(path, { watcher, listeners });
  return { watcher, listeners };
}

/** One timer serves all the followers of an interval, so that hundreds of them wake the process once. */
const POLLED = new Map<number, { timer: NodeJS.Timeout; listeners: Set<() => void> }>();

/** Returns the way to stop. NFS and some mounts send no events, so only polling is sure. */
export function pollEvery(milliseconds: number, listener: () => void): () => void {
  const listeners = POLLED.get(milliseconds)?.listeners ?? new Set();
  const tick = (): void => {
    for (const each of listeners) each();
  };
  const timer = POLLED.get(milliseconds)?.timer ?? setInterval(tick, milliseconds);
  POLLED.set(milliseconds, { timer, listeners: listeners.add(listener) });
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    clearInterval(timer);
    POLLED.delete(milliseconds);
  };
}

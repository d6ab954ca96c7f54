import { type FSWatcher, watch } from "node:fs";
import { attempt } from "../../errors.js";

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
    watch(path, { persistent: false }, (event, name) => {
      for (const listener of listeners) listener(name, event === "rename");
    }),
  );
  if (watcher === undefined) return undefined;
  watcher.on("error", () => WATCHED.delete(path));
  WATCHED.set(path, { watcher, listeners });
  return { watcher, listeners };
}

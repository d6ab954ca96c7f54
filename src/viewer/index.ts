// The entry of the viewer's bundle, which is read only when the viewer opens. It has a kernel of its own, so whatever
// holds styles, such as a painter, stays in the command's bundle and is called through `ViewerSetup.paint`.
import type { ReadStream } from "node:tty";
import { ScanThread } from "./scan/scan-thread.js";
import type { ViewerSetup } from "./setup.js";
import type { Log } from "./store/log.js";
import { Terminal } from "./terminal/terminal.js";
import { Viewer } from "./viewer.js";

export { Log } from "./store/log.js";

/** By then the first screen is up, and few have pressed a key. */
const WARM_UP_MS = 150;

/** Takes the terminal and shows `log`. Returns the way to give it back. */
export function openViewer(log: Log, keyboard: ReadStream, setup: ViewerSetup): () => Promise<void> {
  const terminal = new Terminal(keyboard);
  const jobs = new ScanThread(setup.threads);
  const viewer = new Viewer(log, terminal, jobs, setup);
  terminal.open({ onKeys: (keys) => viewer.press(keys), onDisturbed: () => viewer.refresh(), onGone: setup.onQuit });
  // A failure in the first frame must find the way out in place.
  queueMicrotask(() => viewer.refresh());
  setTimeout(() => jobs.warmUp(), WARM_UP_MS).unref();
  return () => {
    viewer.close();
    terminal.close();
    return jobs.stop();
  };
}

import { dirname } from "node:path";
import { attempt } from "../../support/errors.js";
import type { Source } from "../source.js";
import { POLL_MS, pollEvery, watchPath } from "./watch.js";

/** An input that cannot be opened yet. `open` is tried until no system call in it fails. */
export function awaitedSource(path: string, open: () => Source): Source {
  return {
    name: path,
    pace: "followed",
    size: 0,
    async *events() {
      yield { kind: "caught-up" };
      const source = await waitToOpen(path, open);
      yield { kind: "notice", message: `${path} has appeared` };
      yield* source.events();
    },
  };
}

async function waitToOpen(path: string, open: () => Source): Promise<Source> {
  let wake = (): void => {};
  const stopPolling = pollEvery(POLL_MS, () => wake());
  const stopWatching = watchPath(dirname(path), (name) => path.endsWith(name ?? "") && wake());
  try {
    for (;;) {
      const source = attempt(open);
      if (source) return source;
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  } finally {
    stopPolling();
    stopWatching?.();
  }
}

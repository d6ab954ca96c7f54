import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { expect, onTestFinished, test, vi } from "vitest";
import { DiskGuard } from "../../src/output/disk-guard.js";
import { TSPIN } from "../helpers/command.js";
import { folder, numbered } from "../helpers/files.js";
import { openTerminal } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

const MIB = 1024 * 1024;
const disk = vi.hoisted(() => ({ free: 0 }));
vi.mock("node:fs", async (original) => ({
  ...(await original()),
  statfsSync: () => ({ bavail: disk.free, bsize: 1 }),
}));

test.each([
  [100_000, 1024],
  [1000, 100],
  [40, 8],
  [2, 1],
])("of %i MiB, %i are left free, and reading goes on when there is room", async (free, reserve) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  disk.free = free * MIB;
  const onPause = vi.fn();
  const guard = new DiskGuard({ write: () => {}, ready: () => {}, drain: async () => {} }, ".", onPause);
  disk.free = reserve * MIB;
  await guard.ready();
  disk.free--;
  const readers = Promise.all([guard.ready(), guard.ready()]);
  await vi.advanceTimersByTimeAsync(5000);
  expect([guard.isPaused, onPause.mock.calls.length]).toEqual([true, 1]);
  disk.free = 2 * reserve * MIB;
  await vi.advanceTimersByTimeAsync(1000);
  await readers;
  expect(guard.isPaused).toBe(false);
});

// A real small disk, where the system lets a user mount one that no one else sees.
const MOUNT = 'mount -t tmpfs -o size=24m small "$TMPDIR"';
const probe = spawnSync("unshare", ["-rm", "sh", "-c", MOUNT], { env: { ...process.env, TMPDIR: tmpdir() } });

if (probe.status === 0 && has("less")) {
  test.each(["--exec yes", "--exec 'echo a; sleep 1; yes'", "big.log"])(
    "tspin %s pauses on a small disk",
    async (words) => {
      const cwd = folder({ "big.log": numbered(1, 100_000).repeat(20) })();
      const terminal = openTerminal(["unshare", "-rm", "sh", "-c", `${MOUNT} && exec ${TSPIN} ${words}`], {
        cwd,
        cols: 200,
      });
      if (words === "big.log") {
        await terminal.shows(/^line 1\n/);
        terminal.type("G");
      } else {
        await terminal.shows(/reading is paused.*abort\)$/s);
        terminal.type("\x03");
      }
      await terminal.shows(/is nearly full, so reading is paused.*\(END\)$/s);
      terminal.type("q");
      expect([await terminal.exited, terminal.screen()]).toEqual([1, expect.stringContaining("not all of the input")]);
    },
  );
}

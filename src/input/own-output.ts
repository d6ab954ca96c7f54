// A file that is read while our output is appended to it grows until the disk is full.
import { attempt } from "../support/errors.js";
import { type FileStats, statDescriptor } from "./file-stats.js";

export class OwnOutput {
  private readonly stdout = identifyFile(1);
  private readonly stderr = identifyFile(2);

  /** For files that the user did not name, which are left out without a word. */
  includes({ id }: FileStats): boolean {
    return id === this.stdout || id === this.stderr;
  }

  /** In cat's words. Like cat it lets stderr's file pass: a message that is read back causes no other. */
  refuse({ id }: FileStats): void {
    if (id === this.stdout) throw new Error("input file is output file");
  }
}

/** A terminal or /dev/null may well be both input and output. Some file systems give every file the inode 0. */
function identifyFile(fd: number): string | undefined {
  const stats = attempt(() => statDescriptor(fd));
  return stats?.isFile && !stats.id.endsWith(":0") ? stats.id : undefined;
}

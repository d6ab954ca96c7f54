// Node does not tell the limit on open files, so it is found by trying. The system gives out the lowest free number.
import { closeSync, openSync } from "node:fs";
import { attempt } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";

/** Left for the pager, commands, decompressors and the files that are opened for a moment. */
const RESERVE = 48;

/** Descriptors below this leave the reserve free. A run of a few files never has to try. */
let ceiling = 32;
let isLimitFound = false;

export function mayHoldOpen(fd: number): boolean {
  if (fd >= ceiling && !isLimitFound) raiseCeiling();
  return fd < ceiling;
}

function raiseCeiling(): void {
  const tried: number[] = [];
  while (tried.length < 2 * RESERVE && !isLimitFound) {
    const fd = attempt(() => openSync(lazy.os().devNull, "r"));
    if (fd === undefined) isLimitFound = true;
    else tried.push(fd);
  }
  ceiling = tried.at(-RESERVE) ?? ceiling;
  for (const fd of tried) closeSync(fd);
}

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

/** Whether that many more files can be open at once, with the reserve left free. */
export function canOpen(count: number): boolean {
  const tried = openUpTo(count + RESERVE);
  for (const fd of tried) closeSync(fd);
  return tried.length === count + RESERVE;
}

function raiseCeiling(): void {
  const tried = openUpTo(2 * RESERVE);
  isLimitFound = tried.length < 2 * RESERVE;
  ceiling = tried.at(-RESERVE) ?? ceiling;
  for (const fd of tried) closeSync(fd);
}

function openUpTo(count: number): number[] {
  const opened: number[] = [];
  while (opened.length < count) {
    const fd = attempt(() => openSync(lazy.os().devNull, "r"));
    if (fd === undefined) break;
    opened.push(fd);
  }
  return opened;
}

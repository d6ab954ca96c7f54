import { lazy } from "../support/lazy.js";

/** As a shell reports it: 128 plus the signal's number, for a program that a signal ended. */
export function exitStatus(code: number | null, signal: NodeJS.Signals | number | null | undefined): number {
  if (!signal) return code ?? 0;
  return 128 + (typeof signal === "number" ? signal : lazy.os().constants.signals[signal]);
}

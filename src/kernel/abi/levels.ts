export enum Level {
  None,
  Trace,
  Debug,
  Info,
  Warn,
  Error,
  Fatal,
}

/** By `Level`: the words that are a level wherever they stand in upper case. */
export const WORDS_OF_LEVEL: string[][] = [
  [],
  ["TRACE"],
  ["DEBUG"],
  ["INFO", "NOTICE"],
  ["WARN", "WARNING"],
  ["ERROR", "ERR", "SEVERE"],
  ["FATAL", "CRITICAL", "CRIT", "PANIC", "EMERG", "ALERT"],
];

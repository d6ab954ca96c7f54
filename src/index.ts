// The library's whole public surface. Each name here is a promise, so there are few.
export { TailFile } from "./input/follow/tail-file.js";
export type { TailFileOptions } from "./input/follow/tail-file-options.js";
export type { Highlighter } from "./library/library.js";
export { createHighlighter, createHighlightStream } from "./library/library.js";
export type { HighlightOptions, HighlightStreamOptions, ReadRecordsOptions } from "./library/options.js";
export type { LogRecord } from "./library/read-records.js";
export { readRecords } from "./library/read-records.js";

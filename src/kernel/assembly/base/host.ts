// What the kernel asks of its host.

/** Takes what has been rendered up to `end`, so that `Rendered` can be filled again. */
export declare function takeRendered(end: i32): void;
/** Takes what has been rendered up to `end`, and after it the text that `style` puts in place of the log's. */
export declare function takeReplacement(end: i32, style: i32): void;
/** Whether the range matches that regex of the query which is being run. */
export declare function matchesRegex(regex: i32, start: i32, end: i32): bool;
/** How the time of that row's record stands to that TIME of the query: a `Relation`, or 0 if the record has no time. */
export declare function compareTime(span: i32, row: i32): i32;

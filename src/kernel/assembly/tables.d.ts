// AssemblyScript has no regexes. The build runs these over all 256 bytes and puts the table in the call's place.
// It also writes out each character that is not ASCII as its bytes in UTF-8, so a string may hold any script.

/** 1 for each byte in the character class. */
declare function byteSet(members: RegExp): import("./base/memory").Bytes;
/** The address of a table in which bit `n` is set for the members of class `n`. */
declare function byteTable(...classes: RegExp[]): usize;
/**
 * The address of two tables of 16 bytes, for SIMD. A byte is in class `n` if bit `n` is set for its low nibble in the first
 * and for its high nibble in the second. The build refuses a class that cannot be written so.
 */
declare function nibbleTable(...classes: RegExp[]): usize;
/** For each month, its names in the common languages, with spaces between them. See scripts/month-names.js. */
declare function monthNamesFromIntl(): string[];

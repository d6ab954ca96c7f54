// AssemblyScript has no regexes. The build runs these over all 256 bytes and puts the table in the call's place.

/** 1 for each byte in the character class. */
declare function byteSet(members: RegExp): import("./memory").Bytes;
/** The address of a table in which bit `n` is set for the members of class `n`. */
declare function byteTable(...classes: RegExp[]): usize;

// The lines with which ssh, telnet and routers say that a login is over.

/** A line round one word that it is sure to have. One word only, since colours may stand between words. */
type Wording = [before: RegExp, word: string, after?: RegExp];

const CLOSINGS: Wording[] = [
  [/^\[?(?:Shared c|C)/, "onnection", / (?:to \S+ )?closed/],
  [/^\[?C/, "onnection", / to \S+ (?:timed out|lost)/],
  [/^\[?/, "client_loop", /: send disconnect/],
];

const FAILURES: Wording[] = [
  [/^/, "ssh:", / /],
  [/^/, "telnet:", / /],
  [/^Host key /, "verification", / failed/],
  [/^\S+ /, "Permission", / denied \(/],
  [/^% ?C/, "onnection", / (?:refused|timed out)/],
  [/^% ?Unknown command or /, "computer"],
];

export const CLOSED = anyOf(CLOSINGS.map(spellOut));
export const FAILED = anyOf(FAILURES.map(spellOut));
/** Finds, in raw output, every line that `CLOSED` or `FAILED` could match. */
export const END_OF_LOGIN_WORDS = anyOf(
  [...CLOSINGS, ...FAILURES].map(([, word]) => word),
  "g",
);

function spellOut([before, word, after]: Wording): string {
  return before.source + word + (after?.source ?? "");
}

function anyOf(sources: string[], flags = ""): RegExp {
  return new RegExp([...new Set(sources)].join("|"), flags);
}

// Rewrites a Rust, Python or PCRE pattern as Oniguruma, which a library then translates. Where the same spelling means
// something else there (`(?m)`, `(?s)`, `\h`, `{2}?`, `{1,2}+`, flags in mid-pattern), the meaning is spelt out.
import { ConfigError } from "../support/errors.js";
import { readClass } from "./classes.js";
import { literal, readCharacterEscape, readWordEdge } from "./escapes.js";
import { readRepeats } from "./repeats.js";
import { type Dialect, type Flags, Source, unsupported } from "./source.js";

export interface Rewritten {
  source: string;
  ignoresCase: boolean;
  /** From a group's number or name in the user's pattern to its number in `source`. */
  groups: Map<string, number>;
  groupCount: number;
  keepGroup?: number;
}

/** Private-use characters around each atom that ignores case, until it is known whether all do. */
const CASELESS = /\u{10fff0}(.*?)\u{10fff1}/gsu;
/** The flags that each dialect can switch, and those that change nothing: `m` and `R` have no use within one line. */
const FLAG_LETTERS = {
  rust: { live: "isxuU", idleOn: "mR", idleOff: "mR" },
  pcre: { live: "isx", idleOn: "ma", idleOff: "m" },
};

export function rewritePattern(pattern: string, dialect: Dialect, ignoresCase: boolean): Rewritten {
  return new Rewriter(new Source(pattern, dialect)).rewrite(ignoresCase);
}

class Rewriter {
  private readonly groups = new Map([["0", 0]]);
  private groupCount = 0;
  private captures = 0;
  private keepGroup: number | undefined;
  /** The captures that are sure to have matched at this point. */
  private certain: number[] = [];
  private hasCaseSensitiveLetter = false;
  private hasCaselessReference = false;

  constructor(private readonly source: Source) {}

  rewrite(i: boolean): Rewritten {
    const marked = this.readAlternatives({ i, s: false, x: false, u: true, U: false });
    if (!this.source.isDone) throw new ConfigError("a ) has no (");
    const isMixed = this.hasCaseSensitiveLetter;
    if (isMixed && this.hasCaselessReference)
      unsupported("a backreference that ignores case, in a pattern that does not,");
    const source = marked.replace(CASELESS, isMixed ? "(?i:$1)" : "$1");
    const { groups, groupCount, keepGroup } = this;
    return { source, ignoresCase: !isMixed && source !== marked, groups, groupCount, keepGroup };
  }

  private readAlternatives(outer: Flags): string {
    const { source } = this;
    const flags = { ...outer };
    const certainBefore = this.certain.length;
    const branches = [""];
    for (source.skipComments(flags); !source.isDone && !source.take(/(?=\))/y); source.skipComments(flags)) {
      const inline = source.take(/\(\?([a-zA-Z]*(?:-[a-zA-Z]+)?)\)/y);
      if (inline) Object.assign(flags, this.withFlags(flags, inline[1]));
      else if (source.take(/\|/y)) {
        branches.push("");
        this.certain.length = certainBefore;
      } else branches[branches.length - 1] += this.readRepeated(flags);
    }
    if (branches.length > 1) this.certain.length = certainBefore;
    return branches.join("|");
  }

  private readRepeated(flags: Flags): string {
    const certainBefore = this.certain.length;
    const quoted = [...(this.source.take(/\\Q(.*?)(?:\\E|$)/sy)?.[1] ?? "")].map((one) =>
      this.cased(literal(one), flags),
    );
    const { repeated, isOptional } = readRepeats(this.source, quoted.pop() ?? this.readAtom(flags), flags);
    if (isOptional) this.certain.length = certainBefore;
    return quoted.join("") + repeated;
  }

  private readAtom(flags: Flags): string {
    const { source } = this;
    const named = source.take(/\(\?P=(\w+)\)/y);
    if (named) return this.reference(named[1], flags);
    const character = source.takeCharacter();
    if (character === "(") return this.readGroup(flags);
    if (character === "\\") return this.readEscape(flags);
    if (character === "[") return this.cased(readClass(source, flags), flags);
    if (character === ".") return flags.s ? "\\O" : "\\N";
    // Patterns see one line at a time.
    if (character === "^") return "\\A";
    if (character === "$") return "\\z";
    if ("*+?".includes(character)) throw new ConfigError(`${character} has nothing to repeat`);
    return this.cased(literal(character), flags);
  }

  private readGroup(flags: Flags): string {
    const { source } = this;
    const scoped = source.take(/\?([a-zA-Z]*(?:-[a-zA-Z]+)?):/y);
    if (scoped) return this.closeGroup("(?:", this.withFlags(flags, scoped[1]));
    const special = source.take(/\?(?:<?[=!]|>)/y)?.[0];
    if (special) return this.closeGroup(`(${special}`, flags);
    const name = source.take(/\?(?:P?<([\p{L}\p{N}_.[\]]+)>|'(\w+)')/uy);
    const other = name ? null : source.take(/[?*].?/y);
    if (other) unsupported(`(${other[0]}…)`);
    const capture = ++this.captures;
    this.groups.set(String(++this.groupCount), capture);
    if (name) this.groups.set(name[1] ?? name[2], capture);
    const group = this.closeGroup("(", flags);
    this.certain.push(capture);
    return group;
  }

  private closeGroup(opening: string, flags: Flags): string {
    const certainBefore = this.certain.length;
    const body = this.readAlternatives(flags);
    if (!this.source.take(/\)/y)) throw new ConfigError("a ( has no )");
    if (opening.endsWith("!")) this.certain.length = certainBefore;
    return `${opening}${body})`;
  }

  private readEscape(flags: Flags): string {
    const { source } = this;
    const edge = readWordEdge(source, flags);
    if (edge) return edge;
    if (source.take(/Z/y)) return "\\z";
    const same = source.take(/[AzRX]|N(?!\{[A-Za-z])/y);
    if (same) return `\\${same[0]}`;
    if (source.take(/K/y)) {
      if (this.keepGroup !== undefined) unsupported("a second \\K");
      this.keepGroup = ++this.captures;
      return "()";
    }
    const reference = source.take(/(?![1-3][0-7]{2})([1-9]\d?)|k[<{'](\w+)[>}']|g\{?(\d+)\}?|g\{(\w+)\}/y);
    if (reference) return this.reference(reference.slice(1).join(""), flags);
    // Bytes that spell one character repeat, and change case, as one.
    const character = source.dialect === "pcre" && source.take(/x[c-fC-F][\da-fA-F](?:\\x[89abAB][\da-fA-F])+/y);
    return this.cased(character ? `\\${character[0]}` : readCharacterEscape(source, flags), flags);
  }

  /** JavaScript lets a reference to a group that took no part succeed, where the others fail. */
  private reference(group: string, flags: Flags): string {
    const capture = this.groups.get(group);
    if (!capture) throw new ConfigError(`there is no group ${group} to refer back to`);
    if (!this.certain.includes(capture)) unsupported(`a reference to group ${group}, which may not have matched,`);
    if (flags.i) this.hasCaselessReference = true;
    else this.hasCaseSensitiveLetter = true;
    return `\\k<${capture}>`;
  }

  private cased(atom: string, flags: Flags): string {
    if (/^\\[dDsSwWnrt]$|^\\?[ -@[-`{-~]$/.test(atom)) return atom;
    // Without Unicode, only ASCII letters have cases.
    const isCaseless = flags.i && (flags.u || atom < "\x80");
    if (!isCaseless) this.hasCaseSensitiveLetter = true;
    return isCaseless ? `\u{10fff0}${atom}\u{10fff1}` : atom;
  }

  private withFlags(outer: Flags, letters: string): Flags {
    const flags = { ...outer };
    const [on, off = ""] = letters.split("-");
    const { live, idleOn, idleOff } = FLAG_LETTERS[this.source.dialect];
    for (const letter of on + off) {
      const isOn = on.includes(letter);
      if (live.includes(letter)) flags[letter as keyof Flags] = isOn;
      else if (!(isOn ? idleOn : idleOff).includes(letter)) unsupported(`(?${isOn ? "" : "-"}${letter})`);
    }
    return flags;
  }
}

// The syntax of --where:
//   query = all ("or" all)*      all = one ("and" one)*      one = "not"* ("(" query ")" | "exists(" key ")" | test)
//   test = key operator value | key ["not"] "in (" value ("," value)* ")"

import { ConfigError } from "../../support/errors.js";
import { showControls } from "../../support/show-controls.js";

export const OPERATORS = ["!~~=", "~~=", "!~=", "~=", "!=", "<=", ">=", "=", "<", ">"] as const;
export type Operator = (typeof OPERATORS)[number] | "exists";

export interface Comparison {
  kind: "test";
  key: string;
  /** The key was written `.level` or `"level"`, and means that field alone. */
  isLiteral: boolean;
  operator: Operator;
  value: string;
  /** Where the value stands in the query. */
  place: number;
}

export type Query = Comparison | { kind: "not"; part: Query } | { kind: "and" | "or"; parts: Query[] };

const LONGEST_QUERY = 64 * 1024;
const DEEPEST = 64;
const SHOWN_AROUND = 36;
const BLANKS = /\s*/y;
const STRING = /"(?:[^"\\]|\\.)*"/sy;
const KEY = /[^\s"'(),=!<>~&|]+/y;
/** Any other character may stand in a bare value, as in `/a?b=1&c`. */
const VALUE = /(?:[^\s"(),&|]|&(?!&)|\|(?!\|))+/y;
const OPERATOR = new RegExp(`==|${OPERATORS.join("|")}`, "y");
const word = (spelling: string): RegExp => new RegExp(`${spelling}(?![^\\s"(])(?!\\s*(?:[=<>~]|![=~]))`, "iy");
const [OR, AND, NOT, IN] = ["or", "and", "not", "in"].map(word);

export function parseQuery(text: string): Query {
  if (Buffer.byteLength(text) > LONGEST_QUERY) throw new ConfigError("a query may be 64 KiB long at most");
  return new Parser(text).parse();
}

/** For a key that is not in quotes. */
export function parseKey(written: string): Pick<Comparison, "key" | "isLiteral"> {
  const key = written.replace(/^\.(?=.)/s, "");
  return { key, isLiteral: key !== written };
}

/** Its excerpt is the query, or the part of it round `place`, and a mark beneath that. */
export function faultAt(text: string, place: number, problem: string): ConfigError {
  const start = Math.max(0, place - SHOWN_AROUND);
  const show = (from: number, to: number): string => showControls(text.slice(from, to).replace(/\s/g, " "));
  const before = (start > 0 ? "…" : "") + show(start, place);
  const after = show(place, place + SHOWN_AROUND) + (place + SHOWN_AROUND < text.length ? "…" : "");
  return new ConfigError(`column ${place + 1}: ${problem}`, [before + after, "^".padStart([...before].length + 1)]);
}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  parse(): Query {
    const query = this.readAny();
    if (this.take(/$/y) !== undefined) return query;
    return this.fail(
      this.text[this.at] === ")"
        ? "this bracket was never opened"
        : 'expected "and", "or" or the end. A value with spaces or brackets needs double quotes',
    );
  }

  private readAny(): Query {
    const parts = [this.readAll()];
    while (this.take(OR) ?? this.take(/\|\|/y)) parts.push(this.readAll());
    return parts.length === 1 ? parts[0] : { kind: "or", parts };
  }

  private readAll(): Query {
    const parts = [this.readOne()];
    while (this.take(AND) ?? this.take(/&&/y)) parts.push(this.readOne());
    return parts.length === 1 ? parts[0] : { kind: "and", parts };
  }

  private readOne(): Query {
    let isNegated = false;
    while (this.take(NOT) ?? this.take(/!/y)) isNegated = !isNegated;
    const part = this.take(/\(/y) ? this.readGroup() : this.readTest();
    return isNegated ? { kind: "not", part } : part;
  }

  private readGroup(): Query {
    if (++this.depth > DEEPEST) this.fail(`a query may be ${DEEPEST} brackets deep at most`, this.at - 1);
    const query = this.readAny();
    this.expect(/\)/y, 'expected "and", "or" or ")"');
    this.depth--;
    return query;
  }

  private readTest(): Query {
    const isExists = this.take(/exists?\s*\(/iy) !== undefined;
    const quoted = this.readString();
    const written = quoted ?? this.expect(KEY, "expected a key, as in status >= 500");
    const named = quoted === undefined ? parseKey(written) : { key: quoted, isLiteral: true };
    const compare = (operator: Operator): Comparison => ({
      ...{ kind: "test", ...named, operator },
      ...(operator === "exists" ? { value: "", place: this.at } : this.readValue()),
    });
    if (isExists) {
      this.expect(/\)/y, 'expected ")"');
      return compare("exists");
    }
    const isNegated = this.take(NOT) !== undefined;
    if (isNegated ? this.expect(IN, 'expected "in"') : this.take(IN)) {
      this.expect(/\(/y, "expected a list, as in (ann, bob)");
      const parts = [compare(isNegated ? "!=" : "=")];
      while (this.take(/,/y)) parts.push(compare(isNegated ? "!=" : "="));
      this.expect(/\)/y, 'expected "," or ")"');
      return { kind: isNegated ? "and" : "or", parts };
    }
    const operator = this.expect(OPERATOR, "expected an operator: = != < <= > >= ~= !~= ~~= !~~= or in");
    return compare(operator === "==" ? "=" : (operator as Operator));
  }

  private readValue(): { value: string; place: number } {
    this.take(BLANKS);
    const place = this.at;
    // `a =~ b` and `a => 1` would otherwise compare with "~" and ">".
    if (/[=<>~']/.test(this.text[place] ?? ""))
      this.fail("expected a value. One that opens with this needs double quotes");
    return { value: this.readString() ?? this.expect(VALUE, "expected a value"), place };
  }

  private readString(): string | undefined {
    this.take(BLANKS);
    const start = this.at;
    if (this.text[start] !== '"') return undefined;
    const written = this.expect(STRING, "this quote is never closed");
    try {
      return JSON.parse(written) as string;
    } catch {
      return this.fail("this is not a JSON string. Write a backslash as \\\\", start);
    }
  }

  /** Passes over blanks, and then over what `pattern` matches there, if it does. */
  private take(pattern: RegExp): string | undefined {
    BLANKS.lastIndex = this.at;
    BLANKS.test(this.text);
    pattern.lastIndex = this.at = BLANKS.lastIndex;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private expect(pattern: RegExp, problem: string): string {
    return this.take(pattern) ?? this.fail(problem);
  }

  private fail(problem: string, place = this.at): never {
    throw faultAt(this.text, place, problem);
  }
}

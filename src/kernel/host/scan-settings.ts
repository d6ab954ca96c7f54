import { MONTH_NAMES, WEEKDAY_NAMES } from "../abi/date-words.js";
import { Group } from "../abi/groups.js";
import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { Look } from "../abi/looks.js";
import { Role } from "../abi/roles.js";
import { NO_STYLE, UserWordKinds, WordKind } from "../abi/scanning.js";
import { BYTES, integersAt, kernel } from "./instance.js";
import { LEVEL_NAMES, LEVEL_WORDS } from "./level-names.js";
import { loadRules, type ReadingRules } from "./reading-rules.js";

export interface ScanChoices {
  /** `Group` flags. */
  groups: number;
  /** Those of them that no part of the look covers. */
  keptGroups: number;
  quote: number;
  roleStyles: ReadonlyMap<Role, number>;
  keywordStyles: ReadonlyMap<string, number>;
  rules: ReadingRules;
}

/** A row of `Look`s for each line of a batch. */
export interface LineLooks {
  count: number;
  rows: Int32Array;
  terminator: number;
}

const LOOKS = integersAt(Address.Rendered, Limit.Rows * Look.Count);
const DOUBTFUL_METHODS = ["HEAD", "CONNECT", "OPTIONS", "PATCH", "DELETE"];
const TABLES = BYTES.subarray(Address.StyleOfRole, Address.End);
const STYLE_OF_ROLE = integersAt(Address.StyleOfRole, Role.Count);
const STYLE_OF_LEVEL = integersAt(Address.StyleOfLevel, LEVEL_NAMES.length + 1);

/** Whose tables the kernel has. */
let loaded: ScanSettings | undefined;

/** What the scanner looks for, and the style that it gives each find. */
export class ScanSettings {
  private userWordKinds = UserWordKinds.None;
  private saved: Buffer | undefined;
  private knownWords = 0;

  constructor(private readonly choices: ScanChoices) {
    const { groups, roleStyles, keywordStyles } = choices;
    this.load();
    for (const [role, style] of roleStyles) STYLE_OF_ROLE[role] = style;
    STYLE_OF_LEVEL.set([NO_STYLE, ...LEVEL_NAMES.map((name) => keywordStyles.get(name.toUpperCase()) ?? NO_STYLE)]);
    kernel.addLevelPrefixes();
    if (groups & Group.Crashes) kernel.addCrashPrefixes();
    if (groups & Group.Verdicts) kernel.addVerdictPrefixes();
    // An exact spelling is found first.
    for (const [word, style] of keywordStyles) this.addKnownWord(word, kindOfKeyword(word), style);
    for (const word of Object.keys(LEVEL_WORDS))
      this.addKnownWord(word.toLowerCase(), WordKind.LevelInAnyCase, keywordStyles.get(word));
    for (const name of MONTH_NAMES) this.addKnownWord(name, WordKind.Month);
    for (const name of WEEKDAY_NAMES) this.addKnownWord(name, WordKind.Weekday);
  }

  /** Makes scans report where the phrase may start, under the key that this returns. A character stands for a byte. */
  addUserWord(bytes: string, ignoresCase: boolean, mayBeInValue: boolean): number {
    this.load();
    loadWord(bytes);
    const kind = mayBeInValue ? UserWordKinds.Words : UserWordKinds.Names;
    this.userWordKinds = Math.max(this.userWordKinds, kernel.opensWord(Address.Text) ? kind : UserWordKinds.Any);
    return kernel.addUserWord(Address.Text, ignoresCase);
  }

  /** For `BatchText`. Returns the number of marks' entries. */
  scan(end: number, looks: LineLooks | undefined): number {
    const { rules, groups, keptGroups, quote } = this.choices;
    this.load();
    loadRules(rules);
    kernel.beginScan(end, looks ? groups & ~Group.Crashes : groups, keptGroups, quote, this.userWordKinds);
    if (looks) scanLines(end, looks);
    else kernel.scanText(end);
    return kernel.endScan(end, this.userWordKinds);
  }

  private addKnownWord(word: string, kind: WordKind, style = NO_STYLE): void {
    kernel.addKnownWord(++this.knownWords, Address.Text, loadWord(word), kind, style);
  }

  private load(): void {
    if (loaded === this) return;
    if (loaded) loaded.saved = Buffer.from(TABLES);
    if (this.saved) TABLES.set(this.saved);
    else if (loaded) TABLES.fill(0);
    loaded = this;
  }
}

function scanLines(end: number, { count, rows, terminator }: LineLooks): void {
  for (let first = 0, at: number = Address.Text; first < count; first += Limit.Rows) {
    const last = Math.min(first + Limit.Rows, count);
    LOOKS.set(rows.subarray(first * Look.Count, last * Look.Count));
    at = kernel.scanLines(at, end, last - first, terminator);
  }
}

function kindOfKeyword(word: string): WordKind {
  if (word in LEVEL_WORDS) return WordKind.LevelInCapitals;
  return DOUBTFUL_METHODS.includes(word) ? WordKind.DoubtfulMethod : WordKind.Keyword;
}

function loadWord(bytes: string): number {
  return kernel.sealText(Address.Text + BYTES.write(bytes, Address.Text, Limit.Text, "latin1"));
}

// Everything that tailspin before 7 spelt differently in a theme. Its READMEs mixed the spellings, so any mixture loads.
import { Group, LEVEL_WORDS, Role } from "../kernel/index.js";
import { parseStyle } from "./theme/parse-style.js";
import type { Setter, Theme } from "./theme/theme.js";
import { expectBoolean, expectKeys, expectTable, type Table } from "./values.js";

const DATE = [Role.Date, Role.DateSeparator, Role.Weekday, Role.MonthName, Role.DayAfterMonth];
const TIME = [Role.Time, Role.TimeSeparator, Role.Zone];
const IGNORED: Setter = [];

export const OLDER_GROUP_NAMES: Record<string, string[]> = { "ip-addresses": ["ipv4", "ipv6"] };

/** Older names of tables, and of the keys in `[[regexes]]`. */
export const OLDER_NAMES = new Map(
  Object.entries({
    date: "dates",
    number: "numbers",
    uuid: "uuids",
    path: "paths",
    url: "urls",
    key_value: "key_value_pairs",
    process: "processes",
    pointer: "pointers",
    ip: "ip_addresses",
    regexps: "regexes",
    regular_expression: "regex",
  }),
);

/** By `table.key`, as written or with the table's current name. A string names the key that it has become. */
export const OLDER_KEYS = new Map<string, Setter | string>(
  Object.entries({
    "groups.date.style": [...DATE, ...TIME],
    "dates.style": DATE,
    "dates.number": [Role.Date],
    "date.separator": [Role.DateSeparator],
    "dates.disabled": disableHalf(DATE, TIME),
    "dates.shorten": shorten(DATE),
    "time.time": [Role.Time],
    "time.zone": [Role.Zone],
    "time.separator": [Role.TimeSeparator],
    "time.disabled": disableHalf(TIME, DATE),
    "time.shorten": shorten(TIME),
    "date_word.day": [Role.Weekday],
    "date_word.month": [Role.MonthName],
    "date_word.number": [Role.DayAfterMonth],
    "date_word.disabled": IGNORED,
    "numbers.number": "style",
    "quotes.token": "quote_token",
    "quotes.quotes_token": "quote_token",
    "uuids.segment": [Role.UuidNumber, Role.UuidLetter],
    "uuids.dash": "separator",
    "ip_addresses.segment": [Role.Ipv4Number],
    "ip_addresses.number": [Role.Ipv4Number, Role.Ipv6Number],
    "ip_addresses.letter": [Role.Ipv6Letter],
    "ip_addresses.separator": [Role.Ipv4Separator, Role.Ipv6Separator],
    "ip_addresses.disabled": disableGroups(Group.Ipv4 | Group.Ipv6),
    "processes.separator": "bracket",
    // These put a character in the middle of a pointer, which would change the line.
    "pointers.separator": IGNORED,
    "pointers.separator_token": IGNORED,
  }),
);

/** Tables that are read after the others, because they refine them. */
export const REFINING_TABLES = ["date_word"];

/** Whether a built-in keyword is among those that `--disable-booleans`, `-severity` or `-rest` switched off. */
export function isInFamilies(word: string, families: readonly string[]): boolean {
  if (families.length === 0) return false;
  const isLiteral = /^(?:true|false|null|nil|none|nan|undefined)$/i.test(word);
  const family = isLiteral ? "booleans" : word in LEVEL_WORDS || word === "SUCCESS" ? "severity" : "rest";
  return families.includes(family) || families.includes("all");
}

/** `[groups.date]` becomes the table `groups.date`. */
export function flattenGroups({ groups = {}, ...tables }: Table): [string, unknown][] {
  const nested = Object.entries(expectTable(groups, "tables such as [groups.date]"));
  return [...nested.map(([name, table]): [string, unknown] => [`groups.${name}`, table]), ...Object.entries(tables)];
}

/** `disabled = true`, which any group's table could have. */
export function disableGroups(groups: number): Setter {
  return (theme, value) => {
    if (expectBoolean(value)) theme.disabledGroups |= groups;
  };
}

/** Date and time had a switch each, and are one group now. */
function disableHalf(roles: Role[], otherHalf: Role[]): Setter {
  return (theme: Theme, value: unknown) => {
    if (!expectBoolean(value)) return;
    for (const role of roles) theme.forcedStyles.set(role, null);
    if (theme.forcedStyles.get(otherHalf[0]) === null) theme.disabledGroups |= Group.Dates;
  };
}

function shorten(roles: Role[]): Setter {
  return (theme, value) => {
    const table = expectTable(value, 'a table such as { to = "␣" }');
    expectKeys(table, ["to", "style"]);
    const style = { ...parseStyle(table.style ?? {}, "style"), replacement: String(table.to ?? "␣") };
    for (const role of roles) if (!theme.forcedStyles.has(role)) theme.forcedStyles.set(role, style);
  };
}

import { Group } from "../abi/groups.js";
import { ID_COLORS } from "../abi/looks.js";
import { Role } from "../abi/roles.js";

export interface GroupDefinition {
  flag: Group;
  /** A line that this group alone colours; a test holds it to that. */
  example: string;
  /** The theme's table, where it is not the group's name. */
  table?: string;
  /** The keys of that table, and what each styles. */
  keys: Record<string, Role[]>;
}

const DEFAULT_GROUPS = {
  dates: {
    flag: Group.Dates,
    example: "2024-05-01T10:00:00Z",
    keys: {
      date: [Role.Date, Role.Weekday, Role.MonthName, Role.DayAfterMonth],
      time: [Role.Time],
      zone: [Role.Zone],
      separator: [Role.DateSeparator, Role.TimeSeparator],
    },
  },
  keywords: { flag: Group.Keywords, example: "ERROR", keys: {} },
  numbers: { flag: Group.Numbers, example: "0.75", keys: { style: [Role.Number] } },
  durations: {
    flag: Group.Durations,
    example: "1m30s",
    keys: { value: [Role.DurationValue], separator: [Role.DurationSeparator], unit: [Role.DurationUnit] },
  },
  urls: {
    flag: Group.Urls,
    example: "https://example.com/a?b=c",
    keys: {
      http: [Role.UrlHttp],
      https: [Role.UrlHttps],
      slashes: [Role.UrlSlashes],
      host: [Role.UrlHost],
      path: [Role.UrlPath],
      query_params_key: [Role.UrlKey],
      query_params_value: [Role.UrlValue],
      symbols: [Role.UrlSymbol],
    },
  },
  emails: {
    flag: Group.Emails,
    example: "ann@example.org",
    keys: { local_part: [Role.EmailLocal], at_sign: [Role.EmailAt], domain: [Role.EmailDomain], dot: [Role.EmailDot] },
  },
  paths: {
    flag: Group.Paths,
    example: "/var/log/app.log",
    keys: { segment: [Role.PathSegment], separator: [Role.PathSeparator] },
  },
  ipv4: {
    flag: Group.Ipv4,
    example: "192.0.2.0/24",
    keys: { number: [Role.Ipv4Number], separator: [Role.Ipv4Separator] },
  },
  macs: {
    flag: Group.Macs,
    example: "00:00:5e:00:53:01",
    keys: { number: [Role.MacNumber], letter: [Role.MacLetter], separator: [Role.MacSeparator] },
  },
  uuids: {
    flag: Group.Uuids,
    example: "0b6c52de-17a3-4c90-9e41-d2f08a7c3b15",
    keys: { number: [Role.UuidNumber], letter: [Role.UuidLetter], separator: [Role.UuidSeparator] },
  },
  pointers: {
    flag: Group.Pointers,
    example: "0x7ffd4a3b2c10",
    keys: { number: [Role.PointerNumber], letter: [Role.PointerLetter], x: [Role.PointerX] },
  },
  processes: {
    flag: Group.Processes,
    example: "sshd[812]",
    keys: { name: [Role.ProcessName], id: [Role.ProcessId], bracket: [Role.ProcessBracket] },
  },
  "key-value-pairs": {
    flag: Group.KeyValuePairs,
    example: "user=ann",
    table: "key_value_pairs",
    keys: { key: [Role.Key], separator: [Role.KeySeparator] },
  },
  quotes: { flag: Group.Quotes, example: '"disk full"', keys: { style: [Role.Quote] } },
  json: {
    flag: Group.Json,
    example: '{"tags":[]}',
    keys: {
      key: [Role.JsonKey],
      quote_token: [Role.JsonQuote],
      curly_bracket: [Role.JsonBrace],
      square_bracket: [Role.JsonBracket],
      comma: [Role.JsonComma],
      colon: [Role.JsonColon],
    },
  },
  statuses: {
    flag: Group.Statuses,
    example: "status=404",
    keys: {
      success: [Role.StatusSuccess],
      redirect: [Role.StatusRedirect],
      client_error: [Role.StatusClientError],
      server_error: [Role.StatusServerError],
    },
  },
} satisfies Record<string, GroupDefinition>;

const EXTRA_GROUPS = {
  ipv6: {
    flag: Group.Ipv6,
    example: "2001:db8::1",
    keys: { number: [Role.Ipv6Number], letter: [Role.Ipv6Letter], separator: [Role.Ipv6Separator] },
  },
  "jvm-stack-trace": {
    flag: Group.JvmStackTrace,
    example: "\tat com.example.Cart.total(Cart.java:42)",
    table: "jvm_stack_traces",
    keys: {
      caused_by: [Role.JvmCausedBy],
      package: [Role.JvmPackage],
      exception: [Role.JvmException],
      frame: [Role.JvmFrame],
      file: [Role.JvmFile],
      unknown_source: [Role.JvmUnknownSource],
      line_number: [Role.JvmLineNumber],
    },
  },
} satisfies Record<string, GroupDefinition>;

/** These are on with the theme `auto`. With tailspin's colours they are extras. */
const LOOK_GROUPS = {
  errors: {
    flag: Group.Errors,
    example: "TypeError: no cart",
    keys: { exception: [Role.Exception], tint: [Role.Tint] },
  },
  headers: {
    flag: Group.Headers,
    example: "10:00:00 [main] ready",
    keys: { header: [Role.Header], message: [Role.Message] },
  },
  frames: {
    flag: Group.Frames,
    example: "\tat java.base/java.lang.Thread.run(Thread.java:840)",
    keys: { own: [Role.OwnFrame], library: [Role.LibraryFrame] },
  },
  diffs: {
    flag: Group.Diffs,
    example: "@@ -1 +1 @@\n-old\n+new",
    keys: { added: [Role.Added], removed: [Role.Removed] },
  },
  verdicts: { flag: Group.Verdicts, example: "PASS", keys: { passed: [Role.Passed], failed: [Role.Failed] } },
  places: { flag: Group.Places, example: "src/cart.ts:12:5", keys: { style: [Role.Place] } },
  ids: {
    flag: Group.Ids,
    example: "trace=4bf92f3577b34da6",
    keys: { styles: Array.from({ length: ID_COLORS }, (_, nth) => Role.Id + nth) },
  },
} satisfies Record<string, GroupDefinition>;

export type GroupName = keyof typeof DEFAULT_GROUPS | keyof typeof LOOK_GROUPS;
export type ExtraName = keyof typeof EXTRA_GROUPS;

export const GROUPS: Record<GroupName | ExtraName, GroupDefinition> = {
  ...DEFAULT_GROUPS,
  ...LOOK_GROUPS,
  ...EXTRA_GROUPS,
};
export const LOOK_NAMES = Object.keys(LOOK_GROUPS) as GroupName[];
export const GROUP_NAMES = Object.keys({ ...DEFAULT_GROUPS, ...LOOK_GROUPS }) as GroupName[];
export const EXTRA_NAMES = Object.keys(EXTRA_GROUPS) as ExtraName[];

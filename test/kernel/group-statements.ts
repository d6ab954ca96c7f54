// Each group as one plain regex over a line of ASCII, with the pieces that test lines are made of. What a match holds
// is coloured; if it has capture groups, only what those hold. `skipIf` leaves out lines that need counting or a stack,
// which the labelled cases cover. `mayAlso` is what the record reader may colour besides, in places of its own.
const r = String.raw;
/** `part` if it is there, and no other way. */
const greedy = (part) => `(?:${part}|(?!${part}))`;

const H = r`[\da-fA-F]`;
const END = r`(?!\w|\.\w)`;
const SIGN = r`(?:(?<![\w+)\]%/-])[-+])?`;

const SUFFIX = r`(?:[eE][-+]?\d{1,3}|B|[kKMGTP](?:B|b|i|iB|bps|bit|Hz)?)`;
const PERCENT = greedy(r`%(?!\w)`);
const DIGITS = r`(?:0[xX]${H}+|\d+(?:\.\d+)*(?:${SUFFIX}|(?!\w|\.\d)${PERCENT}))${END}`;
const VERSION = r`v\d+(?:\.\d+)+(?!\w|\.\d)${PERCENT}${END}`;
const FIRST_NUMBER = r`(?<!\w|\w\.)(?:(?<!\w-)|(?=v?\d+\.\d))(?:${DIGITS}|${VERSION})(?!(?:-\d+)+\.[a-zA-Z])`;

const OCTET = r`(?:25[0-5]|2[0-4]\d|[01]?\d?\d)`;
const IPV4 = r`${OCTET}(?:\.${OCTET}){3}${END}`;
const groups = (count) => Array(count).fill(`${H}{1,4}`).join(":");
const IPV6 = [
  groups(8),
  `${groups(6)}:${IPV4}`,
  ...[0, 1, 2, 3, 4, 5, 6, 7].flatMap((left) =>
    [7, 6, 5, 4, 3, 2, 1, 0]
      .filter((right) => left + right <= 7)
      .flatMap((right) => [
        ...(right >= 2 ? [`${groups(left)}::${groups(right - 2)}${right > 2 ? ":" : ""}${IPV4}`] : []),
        r`${groups(left)}::${groups(right)}(?!(?<=:\d{1,3})(?<=(?=${IPV4})\d{1,3}))`,
      ]),
  ),
].join("|");

const ENDS_TIME = r`(?!\w|[:.]\d|:${H}{2}:)`;
const ZONE_WORD = r`(?:[AP]M|[ap]m|UTC|GMT|PDT|CET)(?![\w=])`;
const ZONE = r`(?: ?${ZONE_WORD}|(?: ?[-+](?:0\d|1[0-4])(?::[0-5]\d|\d\d)|[-+](?:0\d|1[0-4])(?!:[0-5]\d(?!\d)))${ENDS_TIME})`;
const FRACTION = greedy(r`(?:[.:]\d{1,9}(?!\d)|,\d{1,9}(?!\d|\.\d))`);
const ZONES = `(?:Z|${greedy(ZONE + greedy(ZONE))})${ENDS_TIME}`;
const HOUR = r`(?:[01]?\d|2[0-3])`;
const MINUTES = r`${HOUR}:[0-5]\d(?!\d)`;
const SECONDS = r`:(?:[0-5]\d|60)(?!\d)`;
const DOTTED_CLOCK = r`(?:[01]\d|2[0-3])\.[0-5]\d\.(?:[0-5]\d|60)(?!\d)`;
const COMPACT_CLOCK = r`(?:[01]\d|2[0-3])[0-5]\d(?:[0-5]\d|60)(?!\d)`;
const TIME = `(?:[ T_:-](?:${MINUTES}${greedy(SECONDS + FRACTION)}|(?!(?<= )${IPV4})${DOTTED_CLOCK}${FRACTION})|T${COMPACT_CLOCK}${FRACTION})${ZONES}`;
const LONE_TIME = r`(?<!\d:|:${H}{2}:)${MINUTES}(?:${SECONDS}${FRACTION}|(?= ?(?:[AP]M|[ap]m)(?![\w=])))${ZONES}`;
const YEAR = r`(?:19|20)\d\d`;
const MONTH = r`(?:0?[1-9]|1[0-2])(?!\d)`;
const DAY = r`(?:0?[1-9]|[12]\d|3[01])(?!\d)`;
const MONTH_NAME = r`(?:Nov|November|NOV|May)(?!\w)`;
const LATER_YEAR = r` ${YEAR}(?!\w|-\d)`;
const eachSeparator = (form) => ["-", "/", r`\.`].map(form);
const DATE = [
  ...eachSeparator(
    (s) =>
      r`(?:${YEAR}|${s === "-" ? r`\d{4}(?=-\d\d-\d\d)` : "(?!)"})${s === r`\.` ? r`(?=\.(?:\d\d\.\d\d|\w{3}\.\d(?!\d)))` : ""}${s}(?:${MONTH}|${MONTH_NAME})${s}${DAY}(?:${TIME}|(?!\w|${s === r`\.` ? s : "/"}\d))`,
  ),
  ...eachSeparator(
    (s) => r`(?<!\d${s})(?:${MONTH}${s}${DAY}|${DAY}${s}${MONTH})${s}(?:${YEAR}(?:${TIME}|(?!\w|${s}\d))|\d\d${TIME})`,
  ),
  ...eachSeparator((s) => r`(?<!\d${s})\d\d?${s}${MONTH}${s}(?=\d\d)${DAY}${TIME}`),
  ...eachSeparator(
    (s) => r`(?<!\d${s})${s === r`\.` ? r`(?<=\[)` : ""}(?=\d\d.\d\d )(?:${MONTH}${s}${DAY}|${DAY}${s}${MONTH})${TIME}`,
  ),
  ...[" ", "-", "/", r`\.`].map(
    (s) =>
      r`${DAY}${s}${MONTH_NAME}(?=${s})(?:${s}(?:${YEAR}${s === " " ? "" : r`|\d\d`})(?!\d)(?:${TIME}|(?!\w))|${s === " " ? "" : r`(?!.\d\d(?!\d))`}${TIME})`,
  ),
  r`(?:${YEAR}|^\d\d)(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])(?:${TIME}|[ T_:-]${COMPACT_CLOCK}${FRACTION}${ZONES})`,
  r`${MONTH_NAME}  ?${DAY}(?!\w|[.:]\d)(?:,?${LATER_YEAR}(?:${TIME})?|${TIME}(?:${LATER_YEAR})?)?`,
  r`${MONTH_NAME}-${DAY}${TIME}`,
  r`(?<=^(?:\[|- )?)1\d{9}(?:\d{3}){0,3}${greedy(r`\.\d+`)}${END}`,
  LONE_TIME,
].join("|");

const NAME = r`[\w.~+@%$*-]`;
const OPENS_PATH = r`(?<![^\s="'\x60([{,;:>|])`;
const STRING = r`"(?:[^"\\]|\\.)*"`;
const LEVEL = "(?:[Ee]rror|warn)";
const VALUE_OF = (names) => r`(?<=\b(?:${names})(?:\\?["'])?\s*[=:]\s*(?:\\?["'])?)`;

/** Lines that may hold a token of groups/codes.ts. */
const CODE = /[\d.a-z_]-[\w.]*[a-z_]/i;

export const STATEMENTS = {
  numbers: {
    pieces: "1 0 25 0x ff e v . . - - + % MB k a ) _",
    regex: r`(?:(?<![^\s=([])\.(?=\d)|${SIGN}(?=\d))?(?:${FIRST_NUMBER}|(?<=${FIRST_NUMBER}(?:-(?:${DIGITS}|${VERSION}))*-)(?:${DIGITS}|${VERSION}))`,
    skipIf: CODE,
  },
  durations: {
    pieces: "1 30 . . - ms s m min d h x",
    regex: r`${SIGN}(?<!\w|\w[.-])(?!(?:\w|\.\d)*d(?:\w|\.\d)*d)(?:\d+(?:\.\d+)?(?:min|sec|ms|ns|us|[smhdwy]))+${END}`,
    skipIf: new RegExp(r`${CODE.source}|\d{5}d`),
  },
  dates: {
    pieces:
      "2024 2024-05-01 05 1 23 31 99 20240501 101010 10:00:00 10:00:00 9:15 - - / . : , T Z +02:00 -0700 UTC PM Nov May Sun [ x",
    regex: r`(?<!\w)(?:Sun,? )?(?:${DATE})`,
    // glog's header, which cases.txt has.
    skipIf: /\bT(?:\d{4}){1,2} \d\d:/,
  },
  keywords: {
    pieces: 'ERROR error Error warn true GET level = : " [ ] a.c:3: x 50',
    regex: r`\b(?:ERROR|true|GET|(?<=(?<!=)\[(?:[\w.-]*:|\s*))${LEVEL}(?=\s*\])|${VALUE_OF("level")}${LEVEL}|(?<=:\d+: )${LEVEL}(?=:| error:)|^(?:error|warn)(?=:| error:|\[E)|(?<=":\s*)${VALUE_OF("level")}50(?!\.))(?:\b|(?<=50))`,
    mayAlso: /\b(?:error|warn|50)\b/gi,
    // The line of an exception is coloured whole.
    skipIf: /^[\w.:]*Error(?!\w)/,
  },
  ipv4: {
    pieces: "1 1.2 0.255 10.0.0.1 256 . . / 24 33 a ~",
    regex: r`(?<!\w|\w\.|~)${IPV4}(?:/0?(?:[0-2]?\d|3[0-2])${END})?`,
  },
  ipv6: {
    pieces: "1 db8 fe80 a:b:c: 1:2:3:4 12345 : : :: x 10.0.0.1 /64 /129",
    regex: r`(?<!\w)(?:(?<!:)|(?!:)(?<!(?<!\w)${H}*:))(?=[\w:.]*\d|[\w:]*/64${END})(?:${IPV6})(?!\w|:\w|::)(?:/64${END})?(?<=\d[a-f:]*)`,
    skipIf: /\w10\.0|\.1\w|(?:\w+:){7}10\./,
  },
  macs: {
    pieces: "00 5e 00:00:5e 00-00-5e 0000 5e00.5301 : - . x",
    regex: [
      [2, ":"],
      [2, "-"],
      [4, r`\.`],
    ]
      .map(
        ([width, s]) =>
          r`(?<!\w|\b${H}{${width}}${s})${H}{${width}}(?:${s}${H}{${width}}){${12 / width - 1}}(?!\w|${s}${H}{${width}}\b)`,
      )
      .join("|"),
  },
  uuids: {
    pieces: "0b6c52de -17a3-4c90-9e41- 0b6c52de-17a3-4c90-9e41- d2f08a7c3b15 - 1 g",
    regex: r`\b${H}{8}(?:-${H}{4}){3}-${H}{12}\b`,
  },
  pointers: { pieces: "0x 0x 7ffd 4a3b2c10 0 g -", regex: r`\b0x${H}{8,16}\b` },
  statuses: {
    pieces: 'status status_code status= HTTP/1.1" HTTP/2" = : " 200 404 600 1 .',
    regex: r`(?:(?<=HTTP/\d(?:\.\d)?" )|${VALUE_OF("status|status_code")})[1-5]\d\d${END}`,
  },
  "key-value-pairs": {
    pieces: "a key 1 . - = = ( , / _",
    regex: r`(?<![^\s([{,;"?&|])(?!\d)[\w.-]*\w=(?!=)`,
  },
  processes: {
    pieces: "sshd a 1 [12] [12] [1] : = [ ] ( ) (pam) / -",
    regex: r`(?<![\w./-])(?=[^[\s]*[a-zA-Z])[\w./-]*(?:\([\w./-]*\))?(?<=[a-zA-Z][^\s[\]]*)(?:\[\d+\](?=:|$)|(?<=[\w./-].)\[\d\d+\](?! *=|\[))`,
  },
  emails: {
    pieces: "ann a.b + . @ @example example .org .o .service - 1 _",
    regex: r`(?<!\w[.%+-]*)\w[\w.%+-]*@(?:[a-zA-Z\d-]+\.)+(?!service(?![a-z]))[a-zA-Z]{2,}(?![\w-]|\.[a-zA-Z\d-])`,
  },
  urls: {
    pieces: "http:// https:// :// a 1 host / ? = . , ( ) (b) <",
    regex: r`([a-z][a-z\d+-]*)://((?:[\w:?=.]|\([\w:?=.]*\))*(?:/(?:[\w:?=.,/]|\([\w:?=.,/]*\))*)?(?<![.,:?]|://))`,
    skipIf: /\([^)]*(?:[ (<,/]|$)|:\/\/.*:\/\//,
  },
  paths: {
    pieces: "/ / a var 1 . ./ ../ ~/ = : (",
    regex: r`${OPENS_PATH}(?:~|\.\.?|(?!/\d${NAME}*(?!${NAME}|/)))/${NAME}(?:${NAME}|/)*(?<![.]|(?<!${NAME}|/)/|(?<!${NAME}|/)(?:~|\.\.?)/)`,
    skipIf: /\/\.+(?![\w/])/,
  },
  quotes: {
    pieces: 'a " " \\ - 1',
    regex: r`(?<![\w\\])"(?:[^"\\]|\\.|(?<=\w)"(?=\w))*"(?!\w)`,
  },
  json: {
    pieces: '{"k": {"k": "k": "v" 1 , } : x',
    regex: r`(\{\s*${STRING}\s*:)\s*(?:(")[^"]*(")|\w+)\s*(\})`,
    skipIf: /^(?!(?:[^{]|\{"k": *(?:"v"|\w+) *\})*$)/,
  },
  "jvm-stack-trace": {
    pieces: "a. io. A. 1 Error Exception X : x",
    regex: r`(?<![\w$.])(?:[a-z][\w$]*\.)+[\w$]*(?:Exception|Error):(?![:/])`,
  },
};

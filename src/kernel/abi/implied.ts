// An implied field has no key in the log. It is known by its place, as an access log's path is, or by where the line
// came from. A record's own field of the same name wins.

/** A bit for each, in the order of `IMPLIED_KEYS`. */
export enum Implied {
  Ip = 1 << 0,
  User = 1 << 1,
  Method = 1 << 2,
  Path = 1 << 3,
  Query = 1 << 4,
  Status = 1 << 5,
  Bytes = 1 << 6,
  Referer = 1 << 7,
  Agent = 1 << 8,
  Host = 1 << 9,
  App = 1 << 10,
  Pid = 1 << 11,
  Source = 1 << 12,
  Input = 1 << 13,
  Route = 1 << 14,
  Duration = 1 << 15,
  Logger = 1 << 16,
  Thread = 1 << 17,

  OfRequest = Ip | User | Method | Path | Query | Status | Bytes | Referer | Agent,
  OfSyslog = Host | App | Pid,
  OfEnvelope = OfSyslog | Source,
  /** These are worked out from the other fields or from the message, so any record may have them. */
  Derived = Ip | Route | Duration | Logger | Thread,
  All = OfRequest | OfEnvelope | Input | Derived,
}

export const IMPLIED_KEYS: string[] = [
  "ip",
  "user",
  "method",
  "path",
  "query",
  "status",
  "bytes",
  "referer",
  "agent",
  "host",
  "app",
  "pid",
  "source",
  "input",
  "route",
  "duration",
  "logger",
  "thread",
];

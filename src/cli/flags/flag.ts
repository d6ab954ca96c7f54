export interface Flag {
  long: string;
  short?: string;
  /** The name of its value, if it takes one. */
  value?: string;
  /** At most 50 characters, so that the help fits in 80 columns. */
  help: string;
  /** What the man page adds. */
  details?: string;
  isRepeatable?: boolean;
  /** The only values that it takes. */
  choices?: readonly string[];
  /** What to offer for a value that is not limited to `choices`. */
  completes?: "file" | "command" | "theme" | "profile" | { list: readonly string[] };
}

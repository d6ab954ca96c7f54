// Flags of older tailspin releases and of the other tools. They are accepted, and left out of the help.
import { WORD_COLORS } from "./flags.js";

/** What a spelling stands for: current flags with their values. `files` and `without` have no flag of their own. */
type Meaning = (value: string) => [name: string, value: string][];

export interface OlderFlag {
  long: string;
  takesValue: boolean;
  means: Meaning;
}

const renamed = (long: string, to: string): OlderFlag => ({ long, takesValue: true, means: (value) => [[to, value]] });
const fixed = (long: string, to: string, value = ""): OlderFlag => ({
  long,
  takesValue: false,
  means: () => [[to, value]],
});

export const OLDER_FLAGS: OlderFlag[] = [
  renamed("config", "config"),
  renamed("config-path", "config"),
  renamed("listen-command", "exec"),
  renamed("follow-command", "exec"),
  renamed("preset", "profile"),
  renamed("file", "files"),
  {
    long: "follow-file",
    takesValue: true,
    means: (path) => [
      ["files", path],
      ["follow", ""],
    ],
  },
  ...WORD_COLORS.map(
    (color): OlderFlag => ({
      long: `words-${color}`,
      takesValue: true,
      means: (words) => [["highlight", `${color}:${words}`]],
    }),
  ),
  fixed("tail", "start-at-end"),
  fixed("strip-ansi", "ansi", "strip"),
  fixed("no-builtin-keywords", "without", "all"),
  fixed("disable-builtin-keywords", "without", "all"),
  fixed("disable-booleans", "without", "booleans"),
  fixed("disable-severity", "without", "severity"),
  fixed("disable-rest", "without", "rest"),
  { long: "pcre", takesValue: false, means: () => [] },
];

/** Each has meant both "run this" and something harmless, so a guess could run a config file as a command. */
export const REFUSED_FLAGS: Record<string, string> = {
  c: "use --theme FILE or --rules FILE for a config, or --exec CMD for a command",
  t: "use --start-at-end to skip to the end, or --exec CMD for a command",
};

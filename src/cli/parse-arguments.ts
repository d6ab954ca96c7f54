import { lstatSync } from "node:fs";
import { Command, CommanderError, Option } from "commander";
import { parseStartCommand } from "../output/less-commands.js";
import { at, choose } from "../support/choices.js";
import { attempt, ConfigError } from "../support/errors.js";
import { FLAGS, type FlagValues, spellings } from "./flags.js";
import { OLDER_FLAGS, REFUSED_FLAGS } from "./older-flags.js";

/** The raw arguments: `files` holds the operands, `start-commands` less's `+G` and the like, and `wrap` a program's words. */
export function parseArguments(argv: string[]): FlagValues {
  const values: FlagValues = new Map();
  const add = (name: string, ...more: string[]): unknown => values.set(name, [...(values.get(name) ?? []), ...more]);
  const addOperands = (operands: string[]): FlagValues => {
    const afterDashes = argv.includes("--") ? argv.slice(argv.indexOf("--")) : [];
    const isCommand = (word: string): boolean => isStartCommand(word) && !afterDashes.includes(word);
    const commands = operands.filter(isCommand);
    if (commands.length > 0) values.set("start-commands", commands);
    if (commands.length < operands.length)
      values.set(
        "files",
        operands.filter((word) => !commands.includes(word)),
      );
    return values;
  };
  // Setting up the parser takes longer than showing a short log.
  if (!argv.some((word) => word.startsWith("-"))) return addOperands(argv);
  const parser = new Command()
    .helpOption(false)
    .allowExcessArguments()
    .exitOverride()
    .configureOutput({ writeErr: () => {} });
  const define = (spelling: string, onValue: (value: string) => void): void => {
    const option = new Option(spelling);
    // Each is recorded as itself, so `--no-label` is a flag like any other.
    option.negate = false;
    parser.addOption(option).on(`option:${option.name()}`, (value: string | undefined) => onValue(value ?? ""));
  };
  for (const flag of FLAGS) {
    const { long, value, choices } = flag;
    define(`${spellings(flag).join(", ")}${value ? ` <${value}>` : ""}`, (given) => {
      if (long === "label" || long === "no-label") values.delete(long === "label" ? "no-label" : "label");
      if (long === "retry") add("follow", "");
      add(long, choices ? at(`--${long}`, () => choose("value", given, choices)) : given);
    });
  }
  for (const { long, takesValue, means } of OLDER_FLAGS) {
    define(`--${long}${takesValue ? " <VALUE>" : ""}`, (given) => {
      for (const [name, value] of means(given)) add(name, value);
    });
  }
  for (const [letter, advice] of Object.entries(REFUSED_FLAGS)) {
    define(`-${letter}`, () => {
      throw new ConfigError(`-${letter} has meant different things in different tools and releases: ${advice}`);
    });
  }
  const ownCount = countOwnArguments(argv);
  try {
    parser.parse(argv.slice(0, ownCount), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    throw new ConfigError(`${error.message.replace(/^error: /, "").replace("\n", " ")}. See tspin --help`);
  }
  if (!values.has("wrap")) addOperands(parser.args);
  else if (parser.args.length > 0) add("files", ...parser.args);
  if (ownCount < argv.length) add("wrap", ...argv.slice(ownCount));
  if (values.get("wrap")?.[0] === "--") values.get("wrap")?.shift();
  return values;
}

/** A file of that name comes first. */
function isStartCommand(word: string): boolean {
  return parseStartCommand(word) !== undefined && attempt(() => lstatSync(word)) === undefined;
}

/** The words after `--wrap PROGRAM` are the program's, and must not reach the parser. */
function countOwnArguments(argv: string[]): number {
  for (let i = 0; i < argv.length && argv[i] !== "--"; i++) {
    const taker = findValueTaker(argv[i]);
    if (taker?.isSeparate) i++;
    if (taker?.long === "wrap") return Math.min(i + 1, argv.length);
  }
  return argv.length;
}

/** The flag in this word that takes a value, and whether the value is the next word. */
function findValueTaker(word: string): { long: string; isSeparate: boolean } | undefined {
  if (word.startsWith("--")) {
    const [long] = word.slice(2).split("=");
    const takesValue =
      FLAGS.some((flag) => flag.long === long && flag.value) ||
      OLDER_FLAGS.some((flag) => flag.long === long && flag.takesValue);
    return takesValue ? { long, isSeparate: !word.includes("=") } : undefined;
  }
  for (let i = 1; word.startsWith("-") && i < word.length; i++) {
    const flag = FLAGS.find(({ short }) => short === word[i]);
    if (flag?.value) return { long: flag.long, isSeparate: i === word.length - 1 };
  }
  return undefined;
}

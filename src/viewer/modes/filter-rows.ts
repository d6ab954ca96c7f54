// The rows of the list that `L` opens, each with what its keys do.
import { specFromOptions } from "../../filter/options.js";
import type { InputCondition } from "../../filter/spec.js";
import { changeFilters, cycleContext, parseFilter, replaceKinds } from "../actions/filter.js";
import { applyQuery, isAccepted, setWindow } from "../actions/where.js";
import type { Context, PromptContext } from "../context.js";
import { captionOf, describeContext, type FilterEntry, isDropping, toEntry } from "../filters.js";
import { groupInputs, type InputFamily } from "../input-names.js";
import { createPin, type Pin, styleOf } from "../pins.js";
import { forDisplay, parsePattern } from "../typed-pattern.js";
import { openPrompt } from "./prompt.js";

export interface ListRow {
  kind: string;
  text: string;
  isOn: boolean;
  /** The text's own colour. */
  style?: string;
  /** What the last row says that Enter does, if that is not to edit. */
  editing?: string;
  /** It is no filter, so `U` does not undo a change to it. */
  isColor?: boolean;
  toggle(): void;
  edit(): void;
  remove(): void;
}

/** These have a row even while they are not set, so that they can be set there. */
const SETTINGS = [
  { kind: "level", unset: "every level", hint: "debug, info, warn, error or fatal", history: "level" },
  { kind: "since", unset: "the start", hint: "a time, as in 10:30 or 15m; nothing clears", history: "go to" },
  { kind: "until", unset: "the end", hint: "a time, as in 10:30 or 15m; nothing clears", history: "go to" },
] as const;

export function listRows(context: PromptContext): ListRow[] {
  const { filters, pins } = context.state;
  const isListedApart = (kind: string): boolean => kind === "input" || SETTINGS.some((each) => each.kind === kind);
  const families = groupInputs(context.view.log.labels?.usedNames ?? []);
  return [
    ...filters.entries
      .filter(({ condition }) => !isListedApart(condition.kind))
      .map((entry) => entryRow(context, entry)),
    ...SETTINGS.map((setting) => settingRow(context, setting)),
    contextRow(context),
    ...pins.map((pin) => pinRow(context, pin)),
    ...families.map((family) => inputRow(context, family, families)),
  ];
}

function entryRow(context: PromptContext, entry: FilterEntry): ListRow {
  const { kind } = entry.condition;
  const replace = (...others: FilterEntry[]): void =>
    changeFilters(context, {
      entries: context.state.filters.entries.flatMap((each) => (each === entry ? others : each)),
    });
  const edit = (): void => {
    const text = (isDropping(entry) ? "!" : "") + entry.typed;
    const ask = (label: string, history: string, apply: (typed: string) => void): void => {
      const onEnter = (typed: string): void => (/^!?$/.test(typed.trim()) ? replace() : apply(typed));
      openPrompt(context, { label, text, history, hint: "nothing removes it", onEnter });
    };
    if (kind === "text") ask("&", "filter", (typed) => replace(parseFilter(context, typed)));
    else if (kind === "query") ask("=", "where", (typed) => applyQuery(context, typed.trim(), entry));
    else if (kind === "pattern") replace({ ...entry, condition: { ...entry.condition, drops: !isDropping(entry) } });
    else context.say("this one can only be switched off or removed");
  };
  return {
    kind,
    text: captionOf(entry),
    isOn: entry.isOn,
    editing: kind === "pattern" ? "inverts" : undefined,
    toggle: () => replace({ ...entry, isOn: !entry.isOn }),
    edit,
    remove: () => replace(),
  };
}

function settingRow(context: PromptContext, { kind, unset, hint, history }: (typeof SETTINGS)[number]): ListRow {
  const entry = context.state.filters.entries.find(({ condition }) => condition.kind === kind);
  const remove = (): void => replaceKinds(context, [kind], []);
  const onEnter = (given: string): void => {
    const typed = given.trim();
    if (typed === "") remove();
    else if (kind === "level") isAccepted(context, () => setLevelNamed(context, typed));
    else setWindow(context, [{ kind, typed }]);
  };
  const edit = (): void => openPrompt(context, { label: `${kind}: `, text: entry?.typed, hint, history, onEnter });
  if (entry === undefined) return { kind, text: unset, isOn: false, toggle: edit, edit, remove };
  return { ...entryRow(context, entry), text: captionOf(entry).replace(`${kind} `, ""), edit };
}

function setLevelNamed(context: Context, level: string): void {
  const entries = specFromOptions({ level }).conditions.map((condition) => toEntry(condition));
  replaceKinds(context, ["level"], entries);
}

function contextRow(context: PromptContext): ListRow {
  const size = context.state.filters.context;
  const remove = (): void => changeFilters(context, { context: undefined });
  const onEnter = (typed: string): void => {
    const lines = Number(typed);
    if (!/^\d{0,6}$/.test(typed.trim())) context.say("give a number of lines, as in 3");
    else changeFilters(context, { context: lines > 0 ? { before: lines, after: lines } : undefined });
  };
  return {
    kind: "context",
    text: size ? describeContext(size).replace("context ", "") : "none",
    isOn: size !== undefined,
    toggle: size ? remove : () => cycleContext(context),
    edit: () => openPrompt(context, { label: "context: ", hint: "a number of lines", history: "context", onEnter }),
    remove,
  };
}

function pinRow(context: PromptContext, pin: Pin): ListRow {
  const { state, view } = context;
  const { typed } = pin.matcher.pattern;
  const replace = (...others: Pin[]): void => {
    state.pins = state.pins.flatMap((each) => (each === pin ? others : each));
  };
  const onEnter = (text: string): void =>
    text === "" ? replace() : replace({ ...createPin(parsePattern(text), []), color: pin.color });
  return {
    kind: "colour",
    isColor: true,
    text: `+${forDisplay(typed)}`,
    isOn: pin.isOn,
    style: styleOf(pin, view.isColored),
    toggle: () => replace({ ...pin, isOn: !pin.isOn }),
    edit: () =>
      openPrompt(context, { label: "+", text: typed, hint: "nothing removes it", history: "search", onEnter }),
    remove: () => replace(),
  };
}

function inputRow(context: Context, family: InputFamily, families: InputFamily[]): ListRow {
  const { name, names } = family;
  const conditions = context.state.filters.entries.flatMap(({ condition, isOn }) =>
    isOn && condition.kind === "input" ? [condition] : [],
  );
  const shown = names.filter((each) => isLetThrough(conditions, each));
  const show = (isShown: (input: string) => boolean): void => showInputs(context, families, isShown);
  const showAlso = (isOn: boolean): void =>
    show((each) => (names.includes(each) ? isOn : isLetThrough(conditions, each)));
  const copies = names.length > 1 ? `, with ${names.filter((each) => each !== name).join(", ")}` : "";
  const part = shown.length > 0 && shown.length < names.length ? `only ${shown.join(", ")} of ` : "";
  return {
    kind: "input",
    text: part + name + copies,
    isOn: shown.length > 0,
    editing: "keeps only it",
    toggle: () => showAlso(shown.length === 0),
    edit: () => show((each) => names.includes(each)),
    remove: () => showAlso(false),
  };
}

function isLetThrough(conditions: InputCondition[], name: string): boolean {
  return conditions.every(({ names, drops }) => names.includes(name) !== drops);
}

/** One condition replaces all that choose inputs. It names the shown or the hidden ones, whichever are fewer. */
function showInputs(context: Context, families: InputFamily[], isShown: (name: string) => boolean): void {
  const all = families.flatMap(({ names }) => names);
  const hidden = all.filter((name) => !isShown(name));
  const drops = 2 * hidden.length <= all.length || hidden.length === all.length;
  const names = drops ? hidden : all.filter(isShown);
  const parts = families.flatMap((family) => {
    const own = family.names.filter((name) => isShown(name) !== drops);
    return own.length > 1 && own.length === family.names.length ? [`${family.name}*`] : own;
  });
  replaceKinds(
    context,
    ["input"],
    hidden.length === 0 ? [] : [toEntry({ kind: "input", names, drops }, parts.join("|"))],
  );
}

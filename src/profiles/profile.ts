import { groupFlags } from "../config/groups.js";
import { type ReadOptions, readChromaTermRules } from "../config/rules/chromaterm.js";
import { isBlank, readYamlFile, readYamlList } from "../config/rules/yaml-file.js";
import { expectKeys, expectTable, expectText, refuse } from "../config/values.js";
import type { Rule } from "../highlight/rules/rule.js";
import { compilePattern } from "../regex/compile-pattern.js";
import { at } from "../support/choices.js";
import { once } from "../support/once.js";

export interface Profile {
  name: string;
  description: string;
  path: string;
  isBundled: boolean;
  inherits: string[];
  /** The built-in groups that stay on beneath it, as `Group` flags. Left out, it is as the parents say. */
  groups: number | undefined;
  /** Of two profiles that both fit, the higher is chosen. */
  priority: number;
  /** Words that give the device away, anywhere in a line. */
  detection: string[];
  /** These three are compiled when first asked for. */
  banners(): RegExp[];
  prompts(): RegExp[];
  rules(): Rule[];
}

const PROFILE_KEYS = ["name", "description", "inherits", "detection", "banners", "prompts", "priority", "groups"];
const USER_PRIORITY = 100;

export function readProfile(path: string, isBundled: boolean, options: ReadOptions): Profile {
  return at(path, () => {
    const document = expectTable(readYamlFile(path), "a profile and its rules");
    expectKeys(document, ["profile", "palette", "rules"]);
    const head = at("profile", () => expectTable(document.profile, "a table with a name"));
    at("profile", () => expectKeys(head, PROFILE_KEYS));
    const texts = (key: string): string[] => at(`profile.${key}`, () => readYamlList(head[key]).map(expectText));
    const regexes = (key: string): (() => RegExp[]) =>
      once(() =>
        at(path, () => texts(key).map((source) => compilePattern(source, { dialect: "pcre" }).pattern.forUnicode())),
      );
    const priority = isBlank(head.priority) ? USER_PRIORITY : Number(head.priority);
    if (Number.isNaN(priority)) at("profile.priority", () => refuse(head.priority, "a number"));
    return {
      name: at("profile.name", () => expectText(head.name)),
      description: typeof head.description === "string" ? head.description : "",
      path,
      isBundled,
      inherits: texts("inherits"),
      groups: "groups" in head ? at("profile.groups", () => groupFlags(texts("groups"))) : undefined,
      priority,
      detection: texts("detection"),
      banners: regexes("banners"),
      prompts: regexes("prompts"),
      // -i is for the user's own rules.
      rules: once(() =>
        at(path, () =>
          readChromaTermRules(path, document, { ...options, ignoresCase: options.ignoresCase && !isBundled }),
        ),
      ),
    };
  });
}

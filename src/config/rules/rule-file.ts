import { basename, dirname } from "node:path";
import type { RuleSet } from "../../highlight/rules/rule.js";
import { at } from "../../support/choices.js";
import { ConfigError } from "../../support/errors.js";
import { isTable, type Table } from "../values.js";
import { type ReadOptions, readChromaTermRules } from "./chromaterm.js";
import { readHighliteRules } from "./highlite.js";
import { readYamlFile } from "./yaml-file.js";

/** A ChromaTerm, PrismTTY or highlite file, told apart by what it holds. */
export function readRuleFile(path: string, options: ReadOptions): RuleSet {
  return at(path, () => {
    const parsed = readYamlFile(path) ?? { rules: [] };
    const document = Array.isArray(parsed) ? { rules: parsed } : parsed;
    if (!isTable(document) || !["rules", "include", "profile", "palette"].some((key) => key in document)) {
      throw new ConfigError('it has no "rules". A rule file is YAML; a TOML theme goes with --theme');
    }
    if (isHighlite(document))
      return { overlap: "leftmost", rules: readHighliteRules(path, document, options.ignoresCase) };
    const isPrismTty = "profile" in document || basename(dirname(path)) === "prismtty";
    return { overlap: isPrismTty ? "last-rule" : "latest-start", rules: readChromaTermRules(path, document, options) };
  });
}

function isHighlite({ include, rules }: Table): boolean {
  const anyRuleHas = (key: string): boolean =>
    Array.isArray(rules) && rules.some((rule) => isTable(rule) && key in rule);
  return !anyRuleHas("regex") && (include !== undefined || anyRuleHas("keyword"));
}

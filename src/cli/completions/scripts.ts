import { bundledNames } from "../../support/bundled.js";
import { FLAGS, PROFILE_ACTIONS, type SHELLS, spellings } from "../flags.js";
import { bashScript } from "./bash.js";
import { fishScript } from "./fish.js";
import { offerFor } from "./offers.js";
import { zshScript } from "./zsh.js";

const SCRIPTS: Record<(typeof SHELLS)[number], () => string> = {
  bash: bashScript,
  zsh: zshScript,
  fish: fishScript,
  elvish: elvishScript,
  powershell: powerShellScript,
};

export function completionScript(shell: string): string {
  return SCRIPTS[shell as keyof typeof SCRIPTS]();
}

/** For the two shells that are given fixed lists: the words to offer after each word. */
function fixedOffers(): [string, readonly string[]][] {
  const offers = FLAGS.flatMap((flag) => {
    const { words, also } = offerFor(flag);
    const all = also === "profile" ? [...words, ...bundledNames("profiles")] : words;
    return all.length > 0 ? spellings(flag).map((spelling): [string, readonly string[]] => [spelling, all]) : [];
  });
  return [...offers, ["profiles", PROFILE_ACTIONS]];
}

function elvishScript(): string {
  return `use str

set edit:completion:arg-completer[tspin] = {|@words|
  var offers = [
${fixedOffers()
  .map(([after, words]) => `    &'${after}'=[${words.join(" ")}]`)
  .join("\n")}
  ]
  if (has-key $offers $words[-2]) {
    all $offers[$words[-2]]
    if (eq $words[-2] --theme) { edit:complete-filename $words[-1] }
  } elif (str:has-prefix $words[-1] -) {
    put ${FLAGS.flatMap(spellings).join(" ")}
  } else {
    edit:complete-filename $words[-1]
  }
}
`;
}

function powerShellScript(): string {
  const array = (words: readonly string[]): string => `@(${words.map((word) => `'${word}'`).join(", ")})`;
  return `Register-ArgumentCompleter -Native -CommandName tspin -ScriptBlock {
  param($word, $command, $cursor)
  $before = @($command.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor })
  $previous = if ($before.Count) { $before[-1].Extent.Text } else { '' }
  $offers = @{
${fixedOffers()
  .map(([after, words]) => `    '${after}' = ${array(words)}`)
  .join("\n")}
  }
  $flags = ${array(FLAGS.flatMap(spellings))}
  # With no result, PowerShell offers file names.
  $words = if ($offers.ContainsKey($previous)) { $offers[$previous] } elseif ($word.StartsWith('-')) { $flags } else { @() }
  $words | Where-Object { $_.StartsWith($word) } | ForEach-Object {
    [System.Management.Automation.CompletionResult]::new($_, $_, 'ParameterValue', $_)
  }
}
`;
}

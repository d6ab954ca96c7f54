import { FLAGS, type Flag, PROFILE_ACTIONS, spellings } from "../flags.js";
import { offerFor } from "./offers.js";

export function zshScript(): string {
  return `#compdef tspin

_tspin_profiles() {
  compadd "$@" -- \${\${(f)"$(tspin profiles list 2>/dev/null)"}%% *}
}

_tspin_operands() {
  if [[ $line[1] == profiles && $#line == 2 ]]; then compadd ${PROFILE_ACTIONS.join(" ")}
  elif [[ $line[1] == profiles && $#line == 3 && $line[2] == (show|test) ]]; then _tspin_profiles
  else
    (( $#line <= 1 )) && compadd profiles
    _files
  fi
}

_tspin() {
  local -a line
  _arguments -s -S \\
${FLAGS.flatMap((flag) => spellings(flag).map((spelling) => `    '${specification(flag, spelling).replaceAll("'", "'\\''")}' \\`)).join("\n")}
    '*: :_tspin_operands'
}

# Works both from fpath and when sourced.
if [[ $funcstack[1] == _tspin ]]; then _tspin "$@"; else compdef _tspin tspin; fi
`;
}

function specification(flag: Flag, spelling: string): string {
  const head = `${flag.isRepeatable ? "*" : ""}${spelling}${flag.value ? (spelling.startsWith("--") ? "=" : "+") : ""}[${flag.help.replace(/[[\]:]/g, "\\$&")}]`;
  if (flag.long === "wrap") return `${head}:*::program:_normal`;
  return flag.value ? `${head}:${flag.value.replaceAll(":", "\\:")}:${action(flag)}` : head;
}

function action(flag: Flag): string {
  const { words, isList, also } = offerFor(flag);
  if (isList) return `_sequence compadd - ${words.join(" ")}`;
  const steps = [
    words.length > 0 && `compadd ${words.join(" ")}`,
    also && { file: "_files", command: "_command_names -e", profile: "_tspin_profiles" }[also],
  ];
  return steps.some(Boolean) ? `{${steps.filter(Boolean).join("; ")}}` : " ";
}

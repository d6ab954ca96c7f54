import { FLAGS, type Flag, PROFILE_ACTIONS, spellings } from "../flags.js";
import { offerFor } from "./offers.js";

export function bashScript(): string {
  return `_tspin_offer() {
  local word
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen "$@" -- "$current")
}

_tspin_files() {
  compopt -o filenames 2>/dev/null
  _tspin_offer -f
}

_tspin_profiles() {
  _tspin_offer -W "$(tspin profiles list 2>/dev/null | cut -d' ' -f1 | grep -E '^[[:alnum:]_.-]+$')"
}

_tspin() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} done=
  COMPREPLY=()
  # bash splits --flag=value into three words.
  [[ $current == = ]] && current=
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
  case $previous in
${FLAGS.filter(({ value }) => value)
  .map(valueCase)
  .join("\n")}
    profiles) _tspin_offer -W '${PROFILE_ACTIONS.join(" ")}' ;;
    *)
      if [[ $current == -* ]]; then _tspin_offer -W '${FLAGS.flatMap(spellings).join(" ")}'
      elif [[ \${COMP_WORDS[1]} == profiles && ($previous == show || $previous == test) ]]; then _tspin_profiles
      else
        _tspin_files
        ((COMP_CWORD == 1)) && _tspin_offer -W profiles
      fi ;;
  esac
  return 0
}

# bash 3.2 has no compopt, so there every word is quoted as a file's name would be.
if type compopt >/dev/null 2>&1; then complete -F _tspin tspin; else complete -o filenames -F _tspin tspin; fi
`;
}

function valueCase(flag: Flag): string {
  const { words, isList, also } = offerFor(flag);
  const steps = [
    // biome-ignore lint/suspicious/noTemplateCurlyInString: shell syntax
    isList && "[[ $current == *,* ]] && done=${current%,*}, current=${current##*,}",
    words.length > 0 && `_tspin_offer -P "$done" -W '${words.join(" ")}'`,
    also && { file: "_tspin_files", command: "_tspin_offer -c", profile: "_tspin_profiles" }[also],
  ];
  return `    ${spellings(flag).join("|")}) ${steps.filter(Boolean).join("; ")} ;;`;
}

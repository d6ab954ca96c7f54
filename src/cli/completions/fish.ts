import { FLAGS, type Flag, PROFILE_ACTIONS } from "../flags.js";
import { offerFor } from "./offers.js";

export function fishScript(): string {
  return `function __tspin_profiles
    tspin profiles list 2>/dev/null | string replace -r ' +' \\t
end

function __tspin_list
    set -l done (commandline -ct | string replace -r '^--[a-z-]+=' '' | string replace -r '[^,]*$' '')
    printf '%s\\n' "$done"$argv
end

${FLAGS.map(completeFlag).join("\n")}
complete -c tspin -n __fish_use_subcommand -a profiles
complete -c tspin -n '__fish_prev_arg_in profiles' -f -a '${PROFILE_ACTIONS.join(" ")}'
complete -c tspin -n '__fish_seen_subcommand_from profiles; and __fish_prev_arg_in show test' -f -a '(__tspin_profiles)'
`;
}

function completeFlag(flag: Flag): string {
  const { words, isList, also } = offerFor(flag);
  const listed = isList ? `(__tspin_list ${words.join(" ")})` : words.join(" ");
  const offered =
    `${listed} ${also ? { file: "", command: "(__fish_complete_command)", profile: "(__tspin_profiles)" }[also] : ""}`.trim();
  return [
    `complete -c tspin -l ${flag.long}`,
    flag.short && `-s ${flag.short}`,
    flag.value && (also === "file" ? "-r -F" : "-x"),
    offered && `-a '${offered}'`,
    `-d '${flag.help.replaceAll("'", "\\'")}'`,
  ]
    .filter(Boolean)
    .join(" ");
}

profile:
  name: juniper
  description: Juniper Junos
  inherits: [generic]
  # PAN-OS prompts look the same, unless the host's name gives them away.
  priority: 70
  banners:
    - '^\s*(?:--- JUNOS \d|Junos: \d|JUNOS (?:Base OS|Software Release|OS Kernel))'
    # Before 13.3 a version listing has only its packages, each with the release in brackets.
    - '^\s*JUNOS [\w ()/.-]{1,80}\[\d+\.\d'
  prompts:
    - '^[\w.-]{1,32}@(?!PA-|[Pp]anorama)[\w.-]{1,62}(?<!-cli)[>#]'

rules:
  - description: prompt
    regex: '^[\w.-]{1,32}@[\w.-]{1,62}[>#]'
    color: f.cyan bold
    exclusive: true
  - description: where the session is
    regex: '^(?:\[edit(?: [^\]]*)?\]|\{(?:master|backup|primary|secondary|linecard)[\w:-]*\})'
    color: f.cyan
    exclusive: true
  - description: refused command
    regex: "^(?:syntax error|unknown command|missing argument|error:).*"
    color: f.red
    exclusive: true
  - description: line added to the configuration
    regex: '^\+ .*|^commit complete'
    color: f.green
    exclusive: true
  - description: line removed from the configuration
    regex: "^- .*"
    color: f.red
    exclusive: true
  - description: failure event
    regex: '\b[A-Z]{2,12}(?:_[A-Z]{2,16}){0,4}_(?:DOWN|NBRDOWN|FAILED|FAILURE|ERROR)\b'
    color: f.red
  - description: working state
    regex: '\b(?:Establ|Enabled|Full|[A-Z]{2,12}(?:_[A-Z]{2,16}){0,4}_(?:UP|NBRUP))\b(?!-)'
    color: f.green
  - description: interface
    regex: '\b(?:(?:fe|ge|xe|et|mge|gr|ip|lt|mt|sp|vt|lsq|so|pfe|pfh|lc)-\d+/\d+/\d+(?::\d+)?|(?:ae|reth|lo|fxp|em|me|st|fab)\d+|(?:irb|vlan)(?=\.\d))(?:\.\d+)?\b'
    color: f.bright_magenta

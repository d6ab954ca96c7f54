profile:
  name: arubacx
  description: Aruba AOS-CX
  inherits: [generic]
  priority: 40
  banners:
    - '^\s*(?:ArubaOS-CX|AOS-CX)(?: Version\b|\s*$)'
  prompts:
    - '^[A-Za-z][\w.-]{0,62}(?:\([\w/-]+\))?#'
    - '^\d{4}\w{0,8}(?:\([\w/-]+\))?#'

rules:
  - description: prompt
    regex: '^\w[\w.-]{0,62}(?:\([\w/-]+\))?[#>](?= |$)'
    color: f.cyan bold
    exclusive: true
  - description: refused command
    regex: "^(?:Invalid input:|% (?:Command incomplete|Ambiguous command)).*"
    color: f.red
    exclusive: true
  - description: why a port is down
    regex: '\b(?:No XCVR installed|Waiting for link|XCVR unsupported)\b'
    color: f.yellow
    exclusive: true
  - description: serious event
    regex: '\bLOG_(?:EMER|ALERT|CRIT|ERR)\b'
    color: f.red
  - description: warning event
    regex: '\bLOG_WARN\b'
    color: f.yellow
  - description: interface
    regex: '(?<![\w/.])(?:\d{1,2}/\d{1,2}/\d{1,2}(?::\d)?(?:\.\d+)?|(?:lag|vlan|loopback|tunnel|vxlan)\d+)(?![\w/])'
    color: f.bright_magenta

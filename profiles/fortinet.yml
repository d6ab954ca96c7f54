profile:
  name: fortinet
  description: Fortinet FortiOS
  inherits: [generic]
  priority: 75
  banners:
    - '^\s*Version: Forti(?:Gate|WiFi|Switch|Proxy)'
    - "^#config-version=F[GW]"
  prompts:
    - '^[A-Za-z][\w.-]{0,62} (?:\([\w./-]+\) )?[#$](?= |$)'

rules:
  - description: prompt
    regex: '^[A-Za-z][\w.-]{0,62} (?:\([\w./-]+\) )?[#$](?= |$)'
    color: f.cyan bold
    exclusive: true
  - description: refused command
    regex: '^(?:Command fail\.|command parse error|Unknown action|entry not found|value parse error).*'
    color: f.red
    exclusive: true
  - description: error counter that is not zero
    regex: '\b(?:[rt]x[ed]|collision|[RT]x_(?:Errors|Dropped|CRC_Errors))(?:=| +:? ?)[1-9]\d*\b'
    color: f.red bold
    exclusive: true
  - description: serious log level, or traffic refused
    regex: '\b(?:level="?(emergency|alert|critical)|action[= ]"?(deny|block|blocked))\b'
    color: { 1: f.red bold, 2: f.red }
  - description: structure of the configuration
    regex: '^ *(config|edit|next|end)\b(?![:-])'
    color: { 1: bold }
  - description: interface
    regex: '\b(?:(?:port|wan|lan|dmz|internal|ha|mgmt)\d+|npu\d_vlink\d|fortilink|ssl\.root)\b|(?<===\[)[\w.-]+(?=\])'
    color: f.bright_magenta

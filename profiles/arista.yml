profile:
  name: arista
  description: Arista EOS
  inherits: [generic]
  priority: 50
  banners:
    - '^\s*Arista (?:Networks EOS|[vc]EOS|DCS-|CCS-|AWE-)'
  prompts:
    - '^[A-Za-z][\w.-]{0,62}(?:(?:\([\w/,.-]+\)){0,2}#|>(?! ))'

rules:
  - description: prompt
    regex: '^[A-Za-z][\w.-]{0,62}(?:\([\w/,.-]+\)){0,2}[#>]'
    color: f.cyan bold
    exclusive: true
  - description: refused command
    regex: '^% (?:Invalid|Incomplete|Ambiguous|Unavailable|Authorization denied)\b.*'
    color: f.red
    exclusive: true
  - description: interface
    regex: '\b(?:Ethernet|Management|Port-Channel|Loopback|Tunnel|Vlan|Vxlan|Et|Ma|Po|Lo|Tu|Vl|Vx)\d+(?:/\d+){0,2}(?:\.\d+)?\b'
    color: f.bright_magenta

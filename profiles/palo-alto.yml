profile:
  name: palo-alto
  description: Palo Alto PAN-OS
  inherits: [generic]
  priority: 65
  banners:
    - '^\s*model: (?:PA-\w|Panorama)'
    - "^Number of failed attempts since last successful login"
  prompts:
    - '^[\w.-]{1,32}@[\w.-]{1,62}(?:\([a-z-]+\))?[>#]'

rules:
  - description: prompt
    regex: '^[\w.-]{1,32}@[\w.-]{1,62}(?:\([a-z-]+\))?[>#]'
    color: f.cyan bold
    exclusive: true
  - description: refused command
    regex: "^(?:Invalid syntax|Unknown command|Server error|Validation Error).*"
    color: f.red
    exclusive: true
  - description: error counter that is not zero
    regex: '^(?:receive|transmit|packets|forwarding) [a-z ]{0,30}(?:errors|dropped|discarded)[a-z ]{0,40} ([1-9]\d*) *$'
    color: { 1: f.red bold }
    exclusive: true
  - description: traffic refused, or a peer out of action
    regex: '\b(?:deny|reset-(?:both|client|server)|non-functional|DISCARD)\b'
    color: f.red
  - description: interface
    regex: '\b(?:ethernet\d+/\d+|ae\d+|(?:dedicated-)?ha[12]|(?:loopback|tunnel|vlan)(?=\.\d|  ))(?:\.\d+)?\b'
    color: f.bright_magenta

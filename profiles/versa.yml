profile:
  name: versa
  description: Versa VOS and Director
  inherits: [generic]
  priority: 80
  banners:
    - '^\s*Versa (?:FlexVNF|VOS|Director|Analytics|Operating System)\b'
    - '^\s*Package name\s+versa-'
  prompts:
    - '^[\w.-]{1,32}@[\w.-]{1,62}-cli(?:\([\w-]+\))?[>%]'

rules:
  - description: prompt
    regex: '^[\w.-]{1,32}@[\w.-]{1,62}(?:\([\w-]+\))?[>%]'
    color: f.cyan bold
    exclusive: true
  - description: refused command
    regex: '^(?:\[error\]|(?:syntax error|Error|Aborted):.*)'
    color: f.red
    exclusive: true
  - description: accepted command
    regex: '^(?:\[ok\]|Commit complete)'
    color: f.green
    exclusive: true
  - description: interface
    regex: '\b(?:(?:vni|tvi|dtvi|eth|enet|wwan)-\d+/\d+|ptvi-?\d+)(?:\.\d+)?\b'
    color: f.bright_magenta

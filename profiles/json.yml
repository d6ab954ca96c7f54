profile:
  name: json
  description: JSON documents, pretty-printed ones too
  groups: []

rules:
  - description: key or string, read in one pass so that quotes pair up
    regex: '("(?:[^"\\]|\\.)*")(?=\s*:)|("(?:[^"\\]|\\.)*"?)'
    color: { 1: f.blue bold, 2: f.green }
    exclusive: true
  - description: number
    regex: '(?<![\w.])-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?\b'
    color: f.cyan
  - description: literal
    regex: '\b(?:true|false|null)\b'
    color: f.magenta italic

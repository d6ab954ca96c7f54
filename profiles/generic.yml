# The base of every device profile. Rules that are exclusive come first and keep their text to themselves,
# so a phrase such as "administratively down" is listed before the single words in it.
profile:
  name: generic
  description: Link states, error counters and syslog tags of any network device

rules:
  - description: free text about a port, where a state word means nothing
    regex: '^\s*(?:[Dd]escription|[Cc]omments?|remark):? +(\S.*)'
    color: { 1: italic }
    exclusive: true

  - description: syslog tag, by its severity of 0 to 2, 3, 4, or 5 to 7
    regex: |-
      (?x) (%[A-Z][A-Z\d_-]{1,40}-[0-2]-[A-Z\d_]+) | (%[A-Z][A-Z\d_-]{1,40}-3-[A-Z\d_]+)
         | (%[A-Z][A-Z\d_-]{1,40}-4-[A-Z\d_]+) | (%[A-Z][A-Z\d_-]{1,40}-[5-7]-[A-Z\d_]+)
    color: { 1: f.red bold, 2: f.red, 3: f.yellow, 4: f.cyan }
    exclusive: true

  - description: error counter that is not zero, count first
    regex: '(?i)(?<![\w./:-])[1-9]\d* +(?:(?:input|output|rx|tx|total|late|excessive|alignment|symbol|interface|messages|unknown protocol) )?(?:errors?|crc(?:/fcs)?|fcs|runts|giants|throttles|overruns?|underruns?|ignored|collisions?|drops|dropped|discards?|resets|aborts?|frame(?=,))\b(?![:=-])'
    color: f.red bold
    exclusive: true
  - description: error counter that is not zero, name first
    regex: '(?i)\b(?:errors?|errs|crc|fcs|runts|giants|overruns|collisions|drops|dropped|discards)(?: *[:=] *| {2,}(?=\d+ *$))[1-9]\d*\b(?![.:]\d)'
    color: f.red bold
    exclusive: true

  - description: no alarm or error, which is good news
    regex: 'None\b(?<=: None)'
    color: faint
    exclusive: true
  - description: switched off on purpose
    regex: '(?i)\b(?:administratively (?:down|disabled)|admin(?:-| )?(?:down|shut)|idle \(admin\)|(?<!no )shutdown)(?![\w-])'
    color: f.yellow
    exclusive: true
  - description: failed state
    regex: '(?i)\b(?<!-)(?:down(?<!(?-i:Up/Down))|err-?disabled?|not ?connect(?:ed)?|disconnected|failed|faulty|unreachable|offline|suspended|denied)(?![\w-])'
    color: f.red
    exclusive: true
  - description: working state
    regex: '(?i)\b(?<!-)(?:up(?! time|(?-i:/Down)| to )|connected|established|forwarding(?= *$|,)|online|reachable|(?-i:FULL))(?![\w-])'
    color: f.green
    exclusive: true
  - description: state in between
    regex: '(?i)\b(?<!-)(?:inactive|disabled|deleted|half-duplex|blocking|learning|standby|degraded|dormant|(?-i:Idle|OpenSent|OpenConfirm|EXSTART|EXCHANGE|LOADING|INIT|2WAY)|(?-i:Active|Connect)(?= *$))(?![\w-])'
    color: f.yellow
    exclusive: true

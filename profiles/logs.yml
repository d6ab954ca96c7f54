profile:
  name: logs
  description: Application logs, with exceptions, threads, SQL and levels in any case

rules:
  - description: fatal, in any case
    regex: '(?i)(?<![\w./-])(?:fatal|critical|(?-i:FF))(?![\w/=-]|\.\w)'
    color: f.red bold
  - description: error, in any case
    regex: '(?i)(?<![\w./-])(?:error|(?-i:EE))(?![\w/=-]|\.\w)'
    color: f.red
  - description: warning, in any case
    regex: '(?i)(?<![\w./-])(?:warn(?:ing)?|(?-i:WW))(?![\w/=-]|\.\w)'
    color: f.yellow
  - description: exception
    regex: '\b(?:[A-Z]\w{0,60})?Exception\b|\b[A-Z]\w{0,60}Error\b|^Traceback\b'
    color: f.red
  - description: method in a stack frame
    regex: '^\s+at ([\w$.<>/]+) ?\('
    color: { 1: f.magenta }
  - description: thread
    regex: '(?i)\[(main|[\w-]{0,40}(?:thread|worker|exec)-\d+)\]'
    color: { 1: f.magenta }
  - description: SQL
    regex: '\b(?:SELECT|INSERT INTO|UPDATE|DELETE FROM|FROM|WHERE|(?:LEFT |INNER )?JOIN|(?:GROUP|ORDER) BY|VALUES|LIMIT|BEGIN|COMMIT|ROLLBACK)\b'
    color: f.blue bold
  - description: shell variable
    regex: '(?<![\w$])\$(?:[A-Z_][A-Z\d_]*\b|\{\w+\})'
    color: f.bright_yellow

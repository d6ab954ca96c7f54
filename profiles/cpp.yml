profile:
  name: cpp
  description: C and C++ source
  groups: []

rules:
  - description: comment or string, read in one pass so that neither opens inside the other
    regex: |-
      (?x) ( //.* | /\*.*?(?:\*/|$) | ^\s+\*(?:[ /].*)?$ )
         | ( "(?:[^"\\]|\\.)*"? | (?<!\d)'(?:[^'\\]|\\.){1,8}' | (?<=include\ )<[\w./]+> )
    color: { 1: faint italic, 2: f.green }
    exclusive: true
  - description: preprocessor directive
    regex: '^\s*#\s*[a-z]+'
    color: f.magenta
    exclusive: true
  - description: control flow
    regex: '\b(?:if|else|for|while|do|switch|case|default|break|continue|return|goto|try|catch|throw|co_(?:await|return|yield))\b'
    color: f.magenta bold
  - description: type or qualifier
    regex: '\b(?:void|bool|char|short|int|long|float|double|signed|unsigned|auto|const|constexpr|volatile|static|extern|inline|mutable|u?int\d+_t|size_t)\b'
    color: f.blue
  - description: other keyword
    regex: '\b(?:class|struct|union|enum|namespace|using|typedef|template|typename|public|protected|private|virtual|override|final|friend|explicit|operator|new|delete|this|sizeof|decltype|noexcept|nullptr|true|false|(?:static|dynamic|const|reinterpret)_cast)\b'
    color: f.red
  - description: standard library name
    regex: '\bstd::\w+'
    color: f.yellow
  - description: number
    regex: "(?<![\\w.])\\d[\\w.']*"
    color: f.cyan

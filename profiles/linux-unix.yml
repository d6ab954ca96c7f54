profile:
  name: linux-unix
  description: Linux and Unix shells, ip, ifconfig and systemctl
  inherits: [generic]
  priority: 90
  banners:
    - '^Welcome to .{1,60}\(GNU/Linux '
    - '^(?:Linux|Darwin|SunOS|(?:Free|Open|Net)BSD) \S+ \d+\.\d+\S* .*(?:#\d|Kernel Version|GENERIC)'
  prompts:
    - '^(?:\([\w.-]+\) )?(?:[\w.-]{1,32}@[\w.-]{1,62}(?::[~/][^\s$#]{0,200}| \S{1,80} )|\[[\w.-]{1,32}@[\w.-]{1,62} [^\]]{1,200}\]|-?(?:ba)?sh-\d\.\d)[$#%]'

rules:
  - description: user and host in a prompt
    regex: '^(?:\([\w.-]+\) )?\[?([\w.-]{1,32}@[\w.-]{1,62})(?=:[~/]| \S+(?:\]| [$#%]))'
    color: { 1: f.cyan bold }
    exclusive: true
  - description: error counter that is not zero
    regex: '(?<= )(?:errors|dropped|overruns|frame|carrier|collisions) [1-9]\d*\b'
    color: f.red bold
    exclusive: true
  - description: service at work
    regex: '\bactive \((?:running|exited|listening|waiting)\)|\b(?:LOWER_UP|RUNNING|LISTEN|ESTAB)\b'
    color: f.green
    exclusive: true
  - description: service at rest
    regex: '\b(?:inactive \(dead\)|activating \([a-z-]+\))'
    color: f.yellow
    exclusive: true
  - description: common failure
    regex: '\b(?:NO-CARRIER|Permission denied|No such file or directory|command not found|Connection (?:refused|timed out)|No space left on device|Segmentation fault|Out of memory)\b'
    color: f.red
    exclusive: true
  - description: interface
    regex: '\b(?:(?:eth|wlan|bond|br|virbr|docker|tun|tap|wg|vlan|en|lo)\d+|(?:en|wl)[ops]\d[a-z\d]*|veth[\da-f]+|lo(?=:))(?:\.\d+)?\b'
    color: f.bright_magenta

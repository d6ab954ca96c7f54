profile:
  name: cisco
  description: Cisco IOS, IOS XE, IOS XR, NX-OS and ASA
  inherits: [generic]
  # Arista and Aruba prompts look the same. This one is the guess until a version listing says otherwise.
  priority: 60
  banners:
    - '^\s*Cisco (?:IOS(?:[ -]X[ER])? Software|Internetwork Operating System|Nexus Operating System|Adaptive Security Appliance Software)'
    - "^User Access Verification"
  prompts:
    - '^(?:RP/\d+/\w+/CPU\d:)?[A-Za-z][\w./-]{0,62}(?:(?:\([\w-]+\))?#|>(?! ))'

rules:
  - description: prompt
    regex: '^(?:RP/\d+/\w+/CPU\d:)?[A-Za-z][\w./-]{0,62}(?:\([\w-]+\))?[#>]'
    color: f.cyan bold
    exclusive: true
  - description: refused command
    regex: '^% ?(?:Invalid|Incomplete|Ambiguous|Unknown|Unrecognized|Bad|Access denied|Authorization failed)\b.*'
    color: f.red
    exclusive: true
  - description: interface
    regex: '(?i)\b(?:(?:Fast|(?:Two|Five|Ten|Forty|App)?Gigabit)?Ethernet|(?:Ten|TwentyFive|Forty|Fifty|Hundred|FourHundred)GigE|Bundle-Ether|Port-channel|Loopback|Tunnel|Serial|Vlan|Dialer|Mgmt(?:Eth)?|Null|BVI|BDI|nve|(?-i:Eth?|Fa|Gi|Tw|Twe|Te|Fo|Hu|Po|Lo|Tu|Se|Vl|BE))\d+(?:/(?:\d+|RS?P\d|CPU\d)){0,4}(?:[.:]\d+)?\b'
    color: f.bright_magenta

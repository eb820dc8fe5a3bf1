# One team runs DNS, and many send it pull requests. Give the Action `policy-from: base`, so that a
# pull request cannot change the rules that judge it. docs/rules.md explains each kind of rule.
rules:
  - name: _dmarc
    type: TXT
    require: true
    reason: every domain needs a DMARC policy, even one that sends no mail
  - type: CNAME
    allow: ["*", "*.example.net.", "*.cloudfront.net."] # "*" is any name of the same zone
    reason: an alias hands the name to its target's owner; ask the platform team to add a provider
  - name: "_acme-challenge*"
    type: TXT
    forbid: true
    reason: the certificate client sets these by itself
  - name: ["[*]", "[*].*"] # a star in brackets is a wildcard's own
    forbid: true
    reason: a wildcard answers for misspelt and deleted names too
  - type: [MX, NS, DS]
    protect: true
    reason: mail and delegations need the platform team's consent
  # A name that ends in a dot is for one zone only.
  - {name: www.example.org., type: A, require: true, reason: the web site}
  - {name: login.example.org., protect: true, reason: sign-in for every product}
  - {name: "vpn*.example.org.", type: A, allow: [198.51.100.0/24], reason: it runs in our network}
zones:
  - files: zones/{zone}.zone

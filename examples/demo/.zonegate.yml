skip: [ADDRESS, RECORD04] # every address here is on loopback
waivers:
  - {tag: DS07_NOT_SIGNED, reason: the demo is not signed}
zones:
  - name: shop.test
    file: shop.test.zone
  - name: new.test # not delegated yet, so its name servers are given
    ns: [ns1.new.test/127.53.1.1, ns2.new.test/127.53.1.2]

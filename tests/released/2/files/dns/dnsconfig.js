D("dnscontrol.example", NewRegistrar("none"), DnsProvider(NewDnsProvider("bind")),
  A("www", "151.101.1.80")
);

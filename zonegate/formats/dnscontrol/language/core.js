// The top-level functions of DNSControl's language, and what sets up a domain.
// The worker joins the files of this folder into one function.

const language = {}; // becomes the script's globals
const domains = [];
const domainsByName = new Map(); // as `name!tag`; the first, if one is declared twice
const { parse, stringify } = JSON;
let defaults = [];
let reverseStandard = "";
let outerCall = null; // the builder that is making records

// `kind` is Refusal if DNSControl stops here too, and Lack if it may not.
function failure(kind, message, details) {
  return Object.assign(new Error(message), { kind }, details);
}

function refuse(message) {
  throw failure("Refusal", message);
}

function ask(...question) {
  const reply = parse(askHost(stringify(question)));
  if (reply.failure) throw failure(reply.failure.kind, reply.failure.message, reply.failure);
  return reply.value;
}

function callOf(name) {
  return outerCall || { name, stack: new Error().stack };
}

function shown(value) {
  return String(typeof value === "function" ? "a function" : stringify(value)).slice(0, 60);
}

function requireText(value, what) {
  if (typeof value !== "string") refuse(`${what} must be a text in quotes, and is ${shown(value)}`);
  return value;
}

function seconds(ttl) {
  const units = { "": 1, s: 1, m: 60, h: 3600, d: 86400, w: 604800, n: 2592000, y: 31536000 };
  const written = /^(\d+)([smhdwny]?)$/.exec(String(ttl));
  if (!written) refuse(`${shown(ttl)} is not a TTL; write seconds, or one unit as in "5m" or "1h"`);
  return Number(written[1]) * units[written[2]];
}

// For a domain or a record. `takeStray` gets what is no modifier.
function modify(subject, modifier, takeStray) {
  if (typeof modifier === "function") {
    modifier(subject);
  } else if (Array.isArray(modifier)) {
    modifier.forEach((each) => modify(subject, each, takeStray));
  } else if (modifier && typeof modifier === "object") {
    Object.assign(subject.meta, modifier);
  } else {
    takeStray(subject, modifier);
  }
}

function refuseUnlessText(domain, stray) {
  if (typeof stray === "string") return;
  refuse(
    `${domain.name} is given ${shown(stray)} in place of a record; ` +
      "look for a variable without a value, or a function without `return`",
  );
}

function splitTag(name) {
  const [bare, tag = ""] = requireText(name, "a domain's name").split("!");
  return [bare.toLowerCase(), tag];
}

// The closest domain that has the name, in the view that the name gives.
function holder(written) {
  const [name, tag] = splitTag(written);
  const labels = name.split(".");
  for (let below = 0; below < labels.length; below++) {
    const domain = domainsByName.get(`${labels.slice(below).join(".")}!${tag}`);
    if (domain) return [domain, labels.slice(0, below).join(".")];
  }
  refuse(`no domain has ${shown(written)}; mend it, or declare it with D before this`);
}

function D(written, registrar, ...modifiers) {
  const [name, tag] = splitTag(written);
  requireText(registrar, "the second argument of D, its registrar,");
  const domain = {
    name,
    tag,
    registrar,
    call: callOf("D"),
    subdomain: "",
    defaultTTL: 0,
    meta: {},
    dnsProviders: {},
    records: [],
    nameservers: [],
    unmanaged: [],
  };
  modify(domain, [defaults, modifiers], refuseUnlessText);
  domains.push(domain);
  if (!domainsByName.has(`${name}!${tag}`)) domainsByName.set(`${name}!${tag}`, domain);
}

function DnsProvider(name, count = -1) {
  return (domain) => void (domain.dnsProviders[name] = count);
}

function NAMESERVER(name) {
  const server = { name: requireText(name, "a name server"), call: callOf("NAMESERVER") };
  return (domain) => void domain.nameservers.push({ ...server });
}

function IGNORE(label_pattern, rType_pattern, target_pattern) {
  const rule = { label_pattern, rType_pattern, target_pattern, call: callOf("IGNORE") };
  return (domain) => void domain.unmanaged.push({ ...rule });
}

function setting(key, value) {
  return (domain) => void (domain[key] = value);
}

const NO_PURGE = setting("keepunknown", true);

Object.assign(language, {
  D,
  DnsProvider,
  IGNORE,
  NAMESERVER,
  NO_PURGE,
  AUTODNSSEC_OFF: {},
  AUTODNSSEC_ON: {},
  DISABLE_IGNORE_SAFETY_CHECK: setting("unmanaged_disable_safety_check", true),
  END: {},
  PURGE: setting("keepunknown", false),
  DEFAULTS: (...modifiers) => void (defaults = modifiers),
  DefaultTTL: (ttl) => setting("defaultTTL", seconds(ttl)),
  DOMAIN_ELSEWHERE_AUTO: (name, registrar, ...providers) =>
    D(name, registrar, NO_PURGE, providers.map((provider) => DnsProvider(provider))),
  getConfiguredDomains: () => domains.map((d) => (d.tag ? `${d.name}!${d.tag}` : d.name)),
  GIDINET_PREMIUM_NS: () => DnsProvider("gidinet"), // servers that the provider names
  HASH: (algorithm, text) => ask("hash", String(algorithm), String(text)),
  IGNORE_EXTERNAL_DNS: () => setting("ignore_external_dns", true),
  IGNORE_NAME: (label, types) => IGNORE(label, types),
  IGNORE_TARGET: (target, types) => IGNORE("*", types, target),
  NAMESERVER_TTL: (ttl) => ({ ns_ttl: seconds(ttl) }),
  NewDnsProvider: (name) => name,
  NewRegistrar: (name) => name,
  REV: (network) => ask("reverse", String(network), reverseStandard),

  CLI_DEFAULTS(values) {
    for (const name of Object.keys(values)) {
      if (globalThis[name] === undefined) globalThis[name] = values[name];
    }
  },

  DOMAIN_ELSEWHERE(name, registrar, servers) {
    // The reference writes these without their final dots.
    const whole = [].concat(servers).map((server) => String(server).replace(/\.?$/, "."));
    D(name, registrar, NO_PURGE, whole.map(NAMESERVER));
  },

  D_EXTEND(name, ...modifiers) {
    const [domain, subdomain] = holder(name);
    domain.subdomain = subdomain;
    modify(domain, modifiers, refuseUnlessText);
    domain.subdomain = "";
  },

  INCLUDE(name) {
    const [other] = holder(name);
    return (domain) => other.records.forEach((record) => domain.records.push({ ...record }));
  },

  IP(address) {
    const octets = String(address).split(".");
    if (octets.length !== 4 || !octets.every((octet) => /^\d+$/.test(octet) && octet < 256)) {
      refuse(`${shown(address)} is not an IPv4 address; write it like "192.0.2.1"`);
    }
    return octets.reduce((number, octet) => number * 256 + Number(octet), 0);
  },

  REVCOMPAT(standard) {
    reverseStandard = String(standard).toLowerCase();
    if (!["rfc2317", "rfc4183"].includes(reverseStandard)) {
      refuse(`REVCOMPAT has no ${shown(standard)}; write "rfc2317" or "rfc4183"`);
    }
  },
});

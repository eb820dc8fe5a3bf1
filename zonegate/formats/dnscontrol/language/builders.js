// The functions that make records from an object of options.

const { CAA, CNAME, LOC, MX, SRV, TXT } = records;

// Its records stand on the line of its call.
function builder(name, make) {
  language[name] = (...given) => {
    const options = given[given.length - 1];
    if (!options || typeof options !== "object") refuse(`${name} needs its options, in { }`);
    const before = outerCall;
    outerCall = callOf(name);
    try {
      return make(options, options.ttl ? TTL(options.ttl) : {}, given[0]);
    } finally {
      outerCall = before;
    }
  };
}

function under(prefix, label) {
  return !label || label === "@" ? prefix : `${prefix}.${label}`;
}

function tags(pairs) {
  const given = pairs.filter(([, value]) => value !== undefined && value !== null && value !== "");
  return given.map(([tag, value]) => `${tag}=${value}`).join("; ");
}

function listed(value, separator) {
  return [].concat(value || []).join(separator);
}

function oneOf(value, choices, what) {
  if (value && !choices.includes(value)) {
    refuse(`${what} cannot be ${shown(value)}; use one of ${choices.join(", ")}`);
  }
  return value;
}

builder("SPF_BUILDER", ({ label = "@", parts, flatten, overflow, raw = "_rawspf" }, ttl) => {
  if (!Array.isArray(parts) || parts.length < 2) {
    refuse('SPF_BUILDER needs two or more `parts`, like ["v=spf1", "-all"]');
  }
  const text = parts.join(" ");
  const meta = { flatten: listed(flatten, ",") };
  if (overflow && (meta.flatten || text.length > 255)) meta.split = overflow;
  const unaltered = meta.flatten && raw ? TXT(raw, text, { flatten: meta.flatten }, ttl) : [];
  return [unaltered, TXT(label, text, meta, ttl)];
});

builder("CAA_BUILDER", (options, ttl) => {
  const made = ["iodef", "issue", "issuewild", "issuevmc", "issuemail"].flatMap((tag) => {
    const values = options[tag] === "none" ? [";"] : [].concat(options[tag] || []);
    const flag = options[`${tag}_critical`] ? CAA_CRITICAL : {};
    return values.map((value) => CAA(options.label || "@", tag, value, flag, ttl));
  });
  if (!made.length) refuse("CAA_BUILDER makes no record; give it `issue` or `issuewild`");
  return made;
});

function failureOptions(given) {
  if (!given || typeof given !== "object") return given;
  if (given.SPF && given.DKIM) return "1";
  return given.SPF ? "s" : given.DKIM ? "d" : "0";
}

builder("DMARC_BUILDER", (options, ttl) => {
  const policy = (key) => oneOf(options[key], ["none", "quarantine", "reject"], `DMARC's ${key}`);
  const alignment = (key) => oneOf(options[key], ["strict", "s", "relaxed", "r"], key)?.[0];
  const reports = listed(options.ruf, ",");
  const failures = failureOptions(options.failureOptions);
  const text = tags([
    ["v", options.version || "DMARC1"],
    ["p", policy("policy") || "none"],
    ["sp", policy("subdomainPolicy")],
    ["adkim", alignment("alignmentDKIM")],
    ["aspf", alignment("alignmentSPF")],
    ["pct", options.percent],
    ["rua", listed(options.rua, ",")],
    ["ruf", reports],
    ["fo", String(failures) === "0" ? "" : failures],
    ["rf", options.failureFormat],
    ["ri", options.reportInterval && seconds(options.reportInterval)],
  ]);
  return TXT(under("_dmarc", options.label), text, ttl);
});

function quotedPrintable(text) {
  const escaped = encodeURIComponent(text).replace(/%(..)/g, "=$1");
  const needless = /=(2[1-9A-F]|3[AC]|3[EF]|40|5[B-E]|60|7[B-D])/g;
  return escaped.replace(needless, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
}

builder("DKIM_BUILDER", (options, ttl) => {
  if (!options.selector) refuse("DKIM_BUILDER needs a `selector`; add it");
  const each = (key, choices) =>
    listed([].concat(options[key] || []).map((one) => oneOf(one, choices, `DKIM's ${key}`)), ":");
  const hashes = options.keytype === "ed25519" ? ["sha256"] : ["sha1", "sha256"];
  const start = tags([
    ["v", oneOf(options.version, ["DKIM1"], "DKIM's version") || "DKIM1"],
    ["h", each("hashtypes", hashes)],
    ["k", oneOf(options.keytype, ["rsa", "ed25519"], "DKIM's keytype")],
    ["n", quotedPrintable(options.note || "")],
  ]);
  const end = tags([
    ["s", each("servicetypes", ["*", "email"])],
    ["t", each("flags", ["y", "s"])],
  ]);
  const text = [start, `p=${options.pubkey || ""}`, end].filter(Boolean).join("; ");
  return TXT(under(`${options.selector}._domainkey`, options.label), text, ttl);
});

// The targets are those of Microsoft's own instructions.
builder("M365_BUILDER", (options, ttl, domain) => {
  const { label = "@", mx = true, autodiscover = true, dkim = true, initialDomain } = options;
  const whole = typeof domain === "string" ? under(label, domain).replace(/^@\./, "") : "";
  if ((mx || dkim) && !options.domainGUID && (!whole || whole.includes("-"))) {
    refuse("M365_BUILDER cannot derive this domain's `domainGUID`; add it");
  }
  if (dkim && !initialDomain) refuse("M365_BUILDER needs `initialDomain` for DKIM; add it");
  const guid = options.domainGUID || whole.replace(/\./g, "-");
  const alias = (name, target) => CNAME(under(name, label), target, ttl);
  const service = (name, port, target) => SRV(under(name, label), 100, 1, port, target, ttl);
  const key = (name) => alias(`${name}._domainkey`, `${name}-${guid}._domainkey.${initialDomain}.`);
  const made = [];
  if (mx) made.push(MX(label, 0, `${guid}.mail.protection.outlook.com.`, ttl));
  if (autodiscover) made.push(alias("autodiscover", "autodiscover.outlook.com."));
  if (dkim) made.push(key("selector1"), key("selector2"));
  if (options.skypeForBusiness) {
    made.push(
      alias("lyncdiscover", "webdir.online.lync.com."),
      alias("sip", "sipdir.online.lync.com."),
      service("_sip._tls", 443, "sipdir.online.lync.com."),
      service("_sipfederationtls._tcp", 5061, "sipfed.online.lync.com."),
    );
  }
  if (options.mdm) {
    made.push(
      alias("enterpriseregistration", "enterpriseregistration.windows.net."),
      alias("enterpriseenrollment", "enterpriseenrollment.manage.microsoft.com."),
    );
  }
  return made;
});

// Degrees, minutes and seconds, to parts of a second. DNSControl cuts thousandths off.
function angle(degrees, parts) {
  const exact = Math.abs(degrees) * 3600 * parts;
  const all = parts === 1 ? Math.round(exact) : Math.floor(exact + 1e-6);
  const minutes = Math.floor(all / (60 * parts));
  return [Math.floor(minutes / 60), minutes % 60, (all % (60 * parts)) / parts];
}

function place({ label = "@", alt = 0 }, coordinates, ttl) {
  return LOC(label, ...coordinates, alt, 0, 0, 0, ttl);
}

builder("LOC_BUILDER_DD", (options, ttl) => {
  const { x, y } = options;
  if (!Number.isFinite(x) || !Number.isFinite(y)) refuse("LOC_BUILDER_DD needs the numbers x and y");
  const coordinates = [...angle(x, 1000), x < 0 ? "S" : "N", ...angle(y, 1000), y < 0 ? "W" : "E"];
  return place(options, coordinates, ttl);
});

function fromSeconds(text) {
  const part = (sides) => `(\\d+)[°d]\\s*(\\d+)[′'m]\\s*([\\d.]+)[″"s]\\s*([${sides}])`;
  return new RegExp(`${part("NS")}[\\s,]*${part("EW")}`).exec(text)?.slice(1);
}

function fromDegrees(text) {
  const found = /^\s*([\d.]+)\s*°?\s*([NS])[\s,]*([\d.]+)\s*°?\s*([EW])/.exec(text);
  return found && [...angle(found[1], 1), found[2], ...angle(found[3], 1), found[4]];
}

for (const [name, read, example] of [
  ["LOC_BUILDER_DMS_STR", fromSeconds, "33d51m31sS 151d12m51sE"],
  ["LOC_BUILDER_DMM_STR", fromDegrees, "25.24S 153.15E"],
  ["LOC_BUILDER_STR", (text) => fromSeconds(text) || fromDegrees(text), "25.24S 153.15E"],
]) {
  builder(name, (options, ttl) => {
    const coordinates = read(String(options.str));
    if (!coordinates) refuse(`${name} cannot read its \`str\`; write it like "${example}"`);
    return place(options, coordinates, ttl);
  });
}

// The functions that make a record, and those that modify one.

function dotted(number) {
  return [24, 16, 8, 0].map((shift) => Math.floor(number / 2 ** shift) % 256).join(".");
}

// From a type's arguments to the keys that `print-ir` has.
const FINISHERS = {
  A(record) {
    if (typeof record.target === "number") record.target = dotted(record.target);
  },
  AZURE_ALIAS: (record) => void (record.azure_alias = { type: record.aliastype }),
  R53_ALIAS: (record) => void (record.r53_alias = { type: record.aliastype }),
  LUA: (record) => void (record.target = [].concat(record.target).join("")),
  TXT(record) {
    const parts = [].concat(record.target);
    record.target = parts.map((part) => requireText(part, "the text of a TXT record")).join("");
  },
};

function noteStray(record, stray) {
  if (stray) record.strays = [...(record.strays || []), String(stray)];
}

function adding(record, modifiers) {
  return (domain) => {
    const own = { ttl: domain.defaultTTL, subdomain: domain.subdomain, ...record, meta: {} };
    modify(own, modifiers, noteStray);
    if (!own.ensure_absent) domain.records.push(own);
  };
}

function requireArguments(type, names, given) {
  const lacking = names.findIndex((_, place) => given[place] === undefined || given[place] === null);
  if (lacking >= 0) {
    const words = names.map((name) => name.replace(new RegExp(`^(${type}|svc|alias)(?=.)`, "i"), ""));
    refuse(`${type} lacks an argument; write it like ${type}(${words.join(", ")})`);
  }
}

function recordFunction(type, keys) {
  return (...given) => {
    requireArguments(type, ["name", ...keys], given);
    const record = { type, name: requireText(given[0], "a record's name"), call: callOf(type) };
    keys.forEach((key, place) => (record[key] = given[place + 1]));
    if (FINISHERS[type]) FINISHERS[type](record);
    for (const key of keys.filter((key) => !["string", "number"].includes(typeof record[key]))) {
      const mend = "check the order of its arguments";
      refuse(`${type} is given ${shown(record[key])} in place of a text or a number; ${mend}`);
    }
    return adding(record, given.slice(keys.length + 1));
  };
}

const records = {};
for (const [type, keys] of Object.entries(SETUP.records)) {
  records[type] = recordFunction(type, keys);
}
for (const [type, keys] of Object.entries(SETUP.services)) {
  records[type] = (...given) => {
    requireArguments(type, keys, given);
    return {};
  };
}

const locationFromText = records.LOC;

records.LOC = (name, ...given) => {
  const angle = ["degrees", "minutes", "seconds"];
  const names = [...angle, "NS", ...angle, "EW", "altitude", "size", "horizontal", "vertical"];
  requireArguments("LOC", names, given);
  const within = (low, high) => (number) => `${Math.min(Math.max(number, low), high).toFixed(2)}m`;
  const words = [
    ...given.slice(0, 8).map((word) => String(word).toUpperCase()),
    within(-100000, 42849672.95)(given[8]),
    ...given.slice(9, 12).map(within(0, 90000000)),
  ];
  return locationFromText(name, words.join(" "), given.slice(12));
};

function importing(table, target, ttl, strip, modifiers) {
  const call = callOf(strip ? "IMPORT_TRANSFORM_STRIP" : "IMPORT_TRANSFORM");
  const order = { type: "IMPORT_TRANSFORM", name: "@", table, target, strip, call };
  return adding({ ...order, ttl: seconds(ttl) }, modifiers);
}

function TTL(ttl) {
  const number = seconds(ttl);
  return (record) => void (record.ttl = number);
}

const CAA_CRITICAL = (record) => void (record.caaflag = 128);
const withoutEffect = () => ({}); // on what resolvers see

Object.assign(language, records, {
  CAA_CRITICAL,
  TTL,
  AUTOSPLIT: {},
  DISABLE_REPEATED_DOMAIN_CHECK: { skip_fqdn_check: "true" },
  DKIM: (text) => text,
  ENSURE_ABSENT_REC: () => (record) => void (record.ensure_absent = true),
  IGNORE_NAME_DISABLE_SAFETY_CHECK: () =>
    refuse("IGNORE_NAME_DISABLE_SAFETY_CHECK is gone; give D DISABLE_IGNORE_SAFETY_CHECK"),
  IMPORT_TRANSFORM: (table, from, ttl, ...rest) => importing(table, from, ttl, "", rest),
  IMPORT_TRANSFORM_STRIP: (table, from, ttl, strip, ...rest) =>
    importing(table, from, ttl, strip, rest),

  CF_CNAME_FLATTEN_OFF: { cloudflare_cname_flatten: "off" },
  CF_CNAME_FLATTEN_ON: { cloudflare_cname_flatten: "on" },
  CF_COMMENT: withoutEffect,
  CF_MANAGE_COMMENTS: {},
  CF_MANAGE_TAGS: {},
  CF_PROXY_DEFAULT_OFF: { cloudflare_proxy_default: "off" },
  CF_PROXY_DEFAULT_ON: { cloudflare_proxy_default: "on" },
  CF_PROXY_FULL: { cloudflare_proxy: "full" },
  CF_PROXY_OFF: { cloudflare_proxy: "off" },
  CF_PROXY_ON: { cloudflare_proxy: "on" },
  CF_TAGS: withoutEffect,
  CF_UNIVERSALSSL_OFF: {},
  CF_UNIVERSALSSL_ON: {},
  HEDNS_DDNS_KEY: () => ({ hedns_dynamic: "on" }), // the key is a secret, and is dropped here
  HEDNS_DYNAMIC_OFF: { hedns_dynamic: "off" },
  HEDNS_DYNAMIC_ON: { hedns_dynamic: "on" },
  R53_EVALUATE_TARGET_HEALTH: withoutEffect,
  R53_HEALTH_CHECK_ID: withoutEffect,
  R53_WEIGHT: (weight, identifier) => ({ r53_set_identifier: identifier }),
  R53_ZONE: withoutEffect,
});

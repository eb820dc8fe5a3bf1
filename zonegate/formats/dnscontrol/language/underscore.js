// The functions of Underscore's `_` that work on data. Any other stops the script, and is named.

const underscore = (() => {
  const isList = (value) => value != null && typeof value.length === "number";
  const keys = (value) => (Object(value) === value ? Object.keys(value) : []);
  const entries = (value) =>
    isList(value) ? Array.from(value, (v, n) => [n, v]) : keys(value).map((k) => [k, value[k]]);
  const values = (value) => entries(value).map(([, item]) => item);
  const isMatch = (item, wanted) => keys(wanted).every((key) => item?.[key] === wanted[key]);
  const get = (item, path) => [].concat(path).reduce((inner, key) => inner?.[key], item);
  const is = (name) => (value) => Object.prototype.toString.call(value) === `[object ${name}]`;
  const flatten = (list, shallow) => values(list).flat(shallow ? 1 : Infinity);
  const identity = (value) => value;

  function asFunction(given, context) {
    if (typeof given === "function") return given.bind(context);
    if (given == null) return identity;
    const isPattern = typeof given === "object" && !Array.isArray(given);
    return (item) => (isPattern ? isMatch(item, given) : get(item, given));
  }

  // `work` gets the entries, and a function that applies the caller's to one.
  const over = (work) => (collection, given, context) => {
    const apply = asFunction(given, context);
    return work(entries(collection), ([key, item]) => apply(item, key, collection), collection);
  };
  const items = (pairs) => pairs.map(([, item]) => item);
  const filter = over((all, test) => items(all.filter(test)));
  const reject = over((all, test) => items(all.filter((pair) => !test(pair))));
  const find = over((all, test) => all.find(test)?.[1]);
  const map = over((all, apply) => all.map(apply));
  const compare = ([a], [b]) => (a < b ? -1 : a > b ? 1 : 0);
  const sortBy = over((all, rank) => items(all.map((pair) => [rank(pair), pair[1]]).sort(compare)));
  const groupBy = over((all, name) => {
    const groups = {};
    all.forEach((pair) => (groups[name(pair)] ??= []).push(pair[1]));
    return groups;
  });
  const mapObject = over((all, apply) => Object.fromEntries(all.map((p) => [p[0], apply(p)])));
  const contains = (collection, item) => values(collection).includes(item);
  const difference = (list, ...others) => reject(list, (v) => contains(flatten(others, true), v));
  const zip = (...lists) =>
    Array.from({ length: Math.max(0, ...map(lists, "length")) }, (_, n) => map(lists, n));
  const picking = (isKept) => (object, ...wanted) => {
    const test = typeof wanted[0] === "function" ? wanted[0] : (_, key) => contains(flatten(wanted), key);
    return Object.fromEntries(entries(object).filter(([k, v]) => !test(v, k, object) !== isKept));
  };

  function reduce(collection, step, ...start) {
    const all = entries(collection);
    const first = start.length ? start[0] : all.shift()?.[1];
    return all.reduce((sum, [key, item]) => step.call(start[1], sum, item, key, collection), first);
  }

  function uniq(list, ...rest) {
    const marks = map(list, rest.find((given) => typeof given !== "boolean"));
    const firsts = new Map(marks.map((mark, place) => [mark, place]).reverse());
    return filter(list, (_, place) => firsts.get(marks[place]) === place);
  }

  function range(start, stop, step) {
    if (stop === undefined) [start, stop] = [0, start || 0];
    step = step || (stop < start ? -1 : 1);
    const length = Math.max(Math.ceil((stop - start) / step), 0);
    return Array.from({ length }, (_, place) => start + place * step);
  }

  function isEqual(a, b) {
    if (Object(a) !== a || Object(b) !== b) return Object.is(a, b);
    const isAlike = Array.isArray(a) === Array.isArray(b) && keys(a).length === keys(b).length;
    return isAlike && keys(a).every((key) => key in b && isEqual(a[key], b[key]));
  }

  function defaults(object, ...others) {
    for (const [key, item] of others.flatMap(entries)) {
      if (object[key] === undefined) object[key] = item;
    }
    return object;
  }

  const functions = {
    contains, defaults, difference, filter, find, flatten, groupBy, identity, isEqual, isMatch,
    keys, map, mapObject, range, reduce, reject, sortBy, uniq, values, zip,
    clone: (value) => (Array.isArray(value) ? [...value] : Object(value) === value ? { ...value } : value),
    compact: (list) => filter(list, Boolean),
    constant: (value) => () => value,
    countBy: (...given) => mapObject(groupBy(...given), "length"),
    each: over((all, apply, collection) => (all.forEach(apply), collection)),
    every: over((all, test) => all.every(test)),
    extend: Object.assign,
    findIndex: over((all, test) => all.findIndex(test)),
    findKey: over((all, test) => all.find(test)?.[0]),
    first: (list, count) => (count == null ? list?.[0] : values(list).slice(0, count)),
    get: (item, path, otherwise) => get(item, path) ?? otherwise,
    has: (item, key) => item != null && Object.hasOwn(item, key),
    indexBy: (...given) => mapObject(groupBy(...given), (group) => group.at(-1)),
    indexOf: (list, item) => values(list).indexOf(item),
    initial: (list, count = 1) => values(list).slice(0, Math.max(list.length - count, 0)),
    intersection: (list, ...others) => filter(uniq(list), (v) => others.every((o) => contains(o, v))),
    invert: (object) => Object.fromEntries(entries(object).map(([key, item]) => [item, key])),
    invoke: (list, name, ...rest) => map(list, (item) => (item[name] ?? name).apply(item, rest)),
    isArray: Array.isArray,
    isBoolean: is("Boolean"),
    isEmpty: (value) => !entries(value).length,
    isFinite: (value) => isFinite(value) && !isNaN(parseFloat(value)),
    isFunction: is("Function"),
    isNaN: Number.isNaN,
    isNull: (value) => value === null,
    isNumber: is("Number"),
    isObject: (value) => Object(value) === value,
    isRegExp: is("RegExp"),
    isString: is("String"),
    isUndefined: (value) => value === undefined,
    last: (list, count) => (count == null ? values(list).at(-1) : values(list).slice(Math.max(list.length - count, 0))),
    max: (...given) => sortBy(...given).at(-1) ?? -Infinity,
    min: (...given) => sortBy(...given)[0] ?? Infinity,
    noop: () => {},
    object: (list, paired) => Object.fromEntries(paired ? zip(list, paired) : list),
    omit: picking(false),
    pairs: (object) => Object.entries(object),
    partial: (work, ...first) => (...rest) => work(...first, ...rest),
    partition: (...given) => [filter(...given), reject(...given)],
    pick: picking(true),
    property: (path) => (item) => get(item, path),
    rest: (list, count = 1) => values(list).slice(count),
    size: (collection) => entries(collection).length,
    some: over((all, test) => all.some(test)),
    times: (count, work) => range(Math.max(count, 0)).map((place) => work(place)),
    union: (...lists) => uniq(flatten(lists, true)),
    unzip: (lists) => zip(...lists),
    without: (list, ...unwanted) => difference(list, unwanted),
  };
  functions.chunk = (list, size) => range(0, list.length, size).map((n) => list.slice(n, n + size));

  const aliases = {
    all: "every", any: "some", assign: "extend", collect: "map", detect: "find", drop: "rest",
    findWhere: "find", foldl: "reduce", forEach: "each", head: "first", include: "contains",
    includes: "contains", inject: "reduce", pluck: "map", select: "filter", tail: "rest",
    take: "first", toArray: "values", unique: "uniq", where: "filter",
  };
  for (const [alias, name] of Object.entries(aliases)) functions[alias] = functions[name];

  function known(name) {
    if (name in functions || typeof name !== "string" || name === "toJSON") return functions[name];
    throw failure("Lack", `zonegate does not know Underscore's _.${name}; do without it`);
  }

  function wrap(value, isChained) {
    const method = (name) => (...rest) => {
      const isOfArrays = !(name in functions) && name in Array.prototype;
      const result = isOfArrays ? value[name](...rest) : known(name)(value, ...rest);
      return isChained ? wrap(result, true) : result;
    };
    const own = { value: () => value, chain: () => wrap(value, true) };
    return new Proxy(own, { get: (_, name) => own[name] ?? method(name) });
  }

  functions.chain = (value) => wrap(value, true);
  functions.mixin = (more) => void Object.assign(functions, more);
  return new Proxy((value) => wrap(value, false), { get: (_, name) => known(name) });
})();

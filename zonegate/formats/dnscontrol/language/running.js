// Loading the scripts. This file ends the function, and returns the outcome as JSON.

const evaluate = eval; // under another name, it runs a script among the globals
const loading = [];
const missing = [];
let stop = null; // a failure that `catch` must not hide

function stopWith(error) {
  stop = stop || error;
  throw error;
}

function askAboutFiles(verb, path, ...rest) {
  const current = loading.length ? loading[loading.length - 1] : null;
  try {
    return ask(verb, requireText(path, "a path"), current, ...rest);
  } catch (error) {
    if (error.path) missing.push({ path: error.path, stack: error.stack });
    throw error;
  }
}

function require(path) {
  const file = askAboutFiles("load", path);
  if ("data" in file) return parse(file.data);
  loading.push(file.path);
  try {
    evaluate("\n".repeat(file.line - 1) + file.script);
  } finally {
    loading.pop();
  }
  return true;
}

function glob(path, isRecursive = true, ending = ".js") {
  return askAboutFiles("glob", path, Boolean(isRecursive), String(ending));
}

function require_glob(...given) {
  const paths = glob(...given);
  paths.forEach(require);
  return paths;
}

function fetching() {
  stopWith(failure("Lack", "FETCH needs the network, which no script gets here; commit that data"));
}

// Both revisions must get the same times and the same random numbers.
class FixedDate extends Date {
  constructor(...given) {
    super(...(given.length ? given : [SETUP.now]));
  }

  static now() {
    return SETUP.now;
  }
}

let seed = 1;
Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

const silent = () => {};
Object.assign(globalThis, language, SETUP.variables, {
  _: underscore,
  console: { debug: silent, error: silent, info: silent, log: silent, warn: silent },
  Date: new Proxy(FixedDate, { apply: () => new FixedDate().toString() }),
  FETCH: fetching,
  fetch: fetching,
  PANIC: (text) => stopWith(failure("Refusal", `the script calls PANIC: ${text}; mend the cause`)),
  glob,
  require,
  require_glob,
});
delete globalThis.askHost;
Error.stackTraceLimit = 16;

try {
  require(SETUP.path);
  if (stop) throw stop;
  return stringify({ domains, missing });
} catch (thrown) {
  const error = stop || (thrown instanceof Error ? thrown : new Error(String(thrown)));
  const { message, stack = "", at } = error;
  const described = { kind: error.kind || error.name, message: String(message), stack, at };
  return stringify({ error: described, names: Object.keys(globalThis) });
}

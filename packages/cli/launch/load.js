// Loads the bundle with V8's compiled code from an earlier run. Compiling would take most of a short command's time.
const { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const { homedir } = require('node:os');
const { dirname, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const BUNDLE = join(__dirname, 'bundle.js');
/** The bundle ends with a digest of itself, and a cache starts with that of its bundle. */
const DIGEST_BYTES = 64;

let entries;

/** One for each installation, Node and use, as each use compiles other functions. */
function cachePath(use) {
  const home = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const place = [...__dirname].reduce(
    (hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0,
    0,
  );
  return join(home, 'echosift', `${use}-${place.toString(16)}-${process.version}-${process.arch}.v8`);
}

function readCache(use, digest) {
  try {
    const bytes = readFileSync(cachePath(use));
    return digest.equals(bytes.subarray(0, DIGEST_BYTES)) ? bytes.subarray(DIGEST_BYTES) : undefined;
  } catch {
    return undefined;
  }
}

/** Without a place for it, the next run is only slower. */
function writeCache(use, digest, script) {
  try {
    const path = cachePath(use);
    const temporaryPath = `${path}.${process.pid}`;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(temporaryPath, Buffer.concat([digest, script.createCachedData()]), { flush: true });
      renameSync(temporaryPath, path);
    } finally {
      rmSync(temporaryPath, { force: true });
    }
  } catch {}
}

/** The exports of src/entries.ts, the same for all callers. Only a command keeps a cache, when it ends well. */
exports.load = (use = 'run', keepsCache = false) => {
  if (entries) return entries;
  const source = readFileSync(BUNDLE);
  const digest = source.subarray(-DIGEST_BYTES);
  const cachedData = readCache(use, digest);
  const script = new Script(source.toString('latin1'), { filename: BUNDLE, cachedData });
  if (keepsCache && (!cachedData || script.cachedDataRejected)) {
    // V8 discards the code of functions that have not run for a while, which a long run's cache would then lack.
    const { setFlagsFromString } = require('node:v8');
    setFlagsFromString('--no-flush-bytecode');
    process.once('exit', (code) => {
      // A cache is valid only for the flags that it was made with.
      setFlagsFromString('--flush-bytecode');
      if (code === 0) writeCache(use, digest, script);
    });
  }
  const module = { exports: {} };
  // A script has no `import()` of its own.
  script.runInThisContext()(module, require, pathToFileURL(BUNDLE).href, (name) => import(name));
  entries = module.exports;
  return entries;
};

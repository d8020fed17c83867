import { hash } from 'node:crypto';
import { accessSync, constants, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire, enableCompileCache, isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { cachedDataVersionTag, deserialize, serialize } from 'node:v8';
import { Script } from 'node:vm';

type Wrapper = (exports: object, require: (name: string) => unknown, module: object, file: string, dir: string) => void;
/** Compiled code under the checksums of its source and of the V8 that compiled it. */
type Compiled = Map<string, Uint8Array>;

const CHECKSUM_BYTES = 20;
const checksum = (content: Uint8Array): Buffer => hash('sha1', content, 'buffer');

/** V8 trusts the code that it is given, so a file that is not as it was written counts as none. */
function readCache(file: string): Compiled {
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(CHECKSUM_BYTES);
    if (checksum(body).equals(bytes.subarray(0, CHECKSUM_BYTES))) return deserialize(body) as Compiled;
  } catch {
    // There is none yet.
  }
  return new Map();
}

function writeCache(file: string, scripts: Map<string, Script>): void {
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    accessSync(dirname(file), constants.W_OK);
    const body = serialize(new Map([...scripts].map(([key, script]) => [key, script.createCachedData()])));
    writeFileSync(draft, Buffer.concat([checksum(body), body]));
    renameSync(draft, file);
  } catch {
    // Where the folder cannot be written, each run compiles for itself.
  }
}

/**
 * Runs a CommonJS bundle and its chunks from the code that V8 compiled on an earlier run. Node's own cache is
 * made before a file runs, and so lacks the functions that are compiled as they are first called. It serves for packages.
 */
export function runCached(entry: string, cacheFile: string): void {
  const version = cachedDataVersionTag();
  const compiled = readCache(cacheFile);
  const scripts = new Map<string, Script>();
  const modules = new Map<string, { exports: object }>();
  const requirePackage = createRequire(entry);

  function load(file: string): object {
    const known = modules.get(file);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(file, module);
    const bytes = readFileSync(file);
    const key = `${version} ${checksum(bytes).toString('hex')}`;
    const source = `(function(exports,require,module,__filename,__dirname){${bytes.toString()}\n})`;
    const script = new Script(source, { filename: file, cachedData: compiled.get(key) });
    scripts.set(key, script);
    const require = (name: string): unknown => {
      if (name.startsWith('.')) return load(join(dirname(file), name));
      if (!isBuiltin(name)) enableCompileCache(dirname(cacheFile));
      return requirePackage(name);
    };
    (script.runInThisContext() as Wrapper)(module.exports, require, module, file, dirname(file));
    return module.exports;
  }

  process.once('exit', (status) => {
    const isNew = [...scripts.keys()].some((key) => !compiled.has(key));
    if (isNew && status === 0 && cachedDataVersionTag() === version) writeCache(cacheFile, scripts);
  });
  load(entry);
}

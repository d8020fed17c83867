// Node's modules come with compiled code, which a change of V8's flags discards. Those that every command needs load first.
import 'node:child_process';
import 'node:os';
import { join } from 'node:path';
import { runCached } from '../machine/code-cache';
import { freeYoungHeap, optimiseLess } from '../machine/v8-tuning';

// Each command calls functions of its own, and so keeps its own code.
const command = /^[a-z][a-z-]{0,30}$/.exec(process.argv[2] ?? '')?.[0] ?? 'desk';
optimiseLess(command);
process.once('exit', freeYoungHeap);
const folder = import.meta.dirname;
runCached(join(folder, 'cli.cjs'), join(folder, '../../node_modules/.cache/swapbook', `${command}.code`));

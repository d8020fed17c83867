import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

const ENOUGH_BYTES = 8 << 20;
/** The last V8 on which the flags below have been tried, which is Node 24's. */
const LATEST_V8 = 13;
const V8 = parseInt(process.versions.v8);
const takesFlags = V8 <= LATEST_V8;
let isSettled = !takesFlags;

/** V8 lets a heap grow to several times what is in use before it clears it, and a desk that stays open keeps that room. */
export function limitOldHeap(): void {
  if (takesFlags) setFlagsFromString('--heap-growing-percent=25');
}

/**
 * V8 doubles its space for new objects while a book is read, up to 64 MB, and runs no faster for the last of that.
 * The limit cannot be set once Node has started, but the growth can be stopped. Long work calls this as it goes.
 */
export function limitYoungHeap(): void {
  if (isSettled) return;
  const young = getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
  isSettled = (young?.space_size ?? 0) >= ENOUGH_BYTES;
  if (isSettled) setFlagsFromString('--semi-space-growth-factor=1');
}

/** A valuation is many short loops, and on two cores the compiler's threads take its time. Credit's long loops lose by these. */
const FOR_VALUING = [
  '--invocation-count-for-turbofan=100000 --invocation-count-for-osr=30000 --concurrent-turbofan-max-threads=1',
  '--no-maglev-loop-peeling --no-turbo-loop-peeling --max-maglev-inlined-bytecode-size-cumulative=400',
];

/** A command ends before most of what V8 would optimise has repaid that, so only the hotter code is. */
export function optimiseLess(command: string): void {
  if (!takesFlags) return;
  setFlagsFromString('--invocation-count-for-maglev=900 --invocation-count-for-turbofan=30000');
  if (command === 'value' && V8 === LATEST_V8) setFlagsFromString(FOR_VALUING.join(' '));
}

/** Compiled code holds only under the flags that it was saved with, which must be those that a command starts with. */
export function freeYoungHeap(): void {
  if (takesFlags) setFlagsFromString('--semi-space-growth-factor=2');
}

// Loads native/addon, and gives it types. It checks its own arguments.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { BACKENDS, POLICIES, type Settings, type Stats } from '../../common/model.ts';
import { codedError, messageOf } from './errors.ts';
import { nativeFolder, projectRoot } from './locations.ts';

export interface NativeEvent {
  outcome: number;
  blocker: number | null;
  from: number;
  to: number;
  moved: number;
  created: boolean;
  released: boolean;
}

export interface Tables {
  /** The physical pages that exist, ascending, and how many slots each uses. */
  ids: Uint16Array;
  used: Uint16Array;
  /** By virtual page. */
  physicalOf: Uint16Array;
  slotsOf: Uint16Array;
}

export type StepColumns = [op: Uint8Array, page: Uint16Array, slot: Uint16Array, value: Float64Array];
export type ResultColumns = [
  outcome: Uint8Array,
  blocker: Uint16Array,
  from: Uint16Array,
  to: Uint16Array,
  moved: Uint16Array,
  physicalPages: Uint16Array,
  lowerBound: Uint16Array,
];

export interface Engine {
  allocateSlot(page: number, slot: number, value?: number): NativeEvent;
  getSlot(page: number, slot: number): number | null;
  setSlot(page: number, slot: number, value: number): NativeEvent;
  freeSlot(page: number, slot: number): NativeEvent;
  compact(): NativeEvent;
  /** Until one of these two settles, every other call but close() throws. */
  compactInBackground(): Promise<NativeEvent>;
  undoInBackground(): Promise<unknown>;
  /** Virtual page, from, to; and so on. */
  lastCompaction(): Uint16Array;
  /** These two may stop early, and `run` always does before a compaction. */
  run(start: number, end: number, ...columns: [...StepColumns, ...ResultColumns]): void;
  undo(count: number): void;
  /** The step that `run` reached, or the count that `undo` did, even if it threw. */
  progress(): number;
  holdConflict(page: number, slot: number, phase: number): NativeEvent;
  abandonConflict(): void;
  deferViews(): void;
  settleViews(most: number): boolean;
  stats(): Stats;
  tables(): Tables;
  offsetsOf(page: number): Uint16Array;
  readPage(physicalPage: number): Uint8Array<ArrayBuffer>;
  physicalAddress(physicalPage: number): bigint;
  virtualAddress(page: number): bigint;
  resources(): { granularity: number; descriptor: number | null; journalBytes: number };
  startRecording(): void;
  finishRecording(): { calls: { call: string; result: string }[]; omitted: number };
  close(): void;
  closeInBackground(): Promise<void>;
}

interface Addon {
  NativeManager: new (pages: number, slots: number, policy: number, backend: number, journal: boolean) => Engine;
}

/** The path of a native product, built first if absent: npm may have been told to skip install scripts. */
export function nativeProduct(name: string): string {
  const path = join(nativeFolder, name);
  if (!existsSync(path) && !('electron' in process.versions)) {
    spawnSync(process.execPath, [join(projectRoot, 'build/build.mjs'), '--native-only'], { stdio: ['ignore', 2, 2] });
  }
  if (!existsSync(path)) throw unusable(`${path} is missing`);
  return path;
}

function unusable(cause: string): Error {
  const remedy = projectRoot.endsWith('.asar')
    ? 'Install Slotscope again, or build it from its source with "npm run build".'
    : `Build it with "npm run build" in ${projectRoot}. That needs a C++20 compiler.`;
  return codedError('SLOTSCOPE_NO_ADDON', `Slotscope's native code cannot be loaded: ${cause}. ${remedy}`);
}

let addon: Addon | undefined;

export function loadAddon(): Addon {
  if (addon !== undefined) return addon;
  const path = nativeProduct('slotscope.node');
  try {
    return (addon = createRequire(path)(path) as Addon);
  } catch (error) {
    throw unusable(messageOf(error));
  }
}

export function openEngine({ pages, slots, policy, backend }: Settings, journal: boolean): Engine {
  return new (loadAddon().NativeManager)(pages, slots, POLICIES.indexOf(policy), BACKENDS.indexOf(backend), journal);
}

import {
  BACKENDS,
  DEFAULT_SETTINGS,
  outcomeName,
  POLICIES,
  SLOT_BYTES,
  type Settings,
  type Stats,
} from '../../common/model.ts';
import { openEngine, type Engine, type NativeEvent } from './addon.ts';
import { usedSlotsOf, type UsedSlot } from './page-bytes.ts';

export interface Options extends Partial<Settings> {
  /** Keep what `undo()` needs, at 8 or 16 bytes an operation. Off by default. */
  journal?: boolean;
}

/** What an operation did. */
export interface StepEvent {
  /** `kept` is an allocation, without a value, of a slot that the page already held. */
  outcome: 'allocated' | 'kept' | 'updated' | 'freed' | 'miss' | 'conflict';
  /** The other virtual page that holds the slot, in a conflict or a miss. */
  blocker: number | null;
  /** The physical page that the virtual page mapped to before, and after. */
  from: number;
  to: number;
  slotsMoved: number;
  pageCreated: boolean;
  pageReleased: boolean;
}

export interface Compaction {
  pagesBefore: number;
  pagesAfter: number;
  virtualPagesMoved: number;
  /** True if the result equals the lower bound, so that no packing is better. */
  optimal: boolean;
}

export interface PhysicalPage {
  id: number;
  address: bigint;
  /** A copy of the page's 4096 bytes. */
  bytes: Uint8Array;
  /** The used slots, decoded from those bytes. */
  slots: UsedSlot[];
}

function toStepEvent({ outcome, blocker, from, to, moved, created, released }: NativeEvent): StepEvent {
  const name = outcomeName(outcome) as StepEvent['outcome'];
  return { outcome: name, blocker, from, to, slotsMoved: moved, pageCreated: created, pageReleased: released };
}

function checkChoice(name: string, given: unknown, choices: readonly string[]): void {
  const message = `${name} must be one of ${choices.join(', ')}`;
  if (typeof given !== 'string') throw new TypeError(message);
  if (!choices.includes(given)) throw new RangeError(message);
}

function checkOptions(options: unknown): void {
  if (typeof options !== 'object' || options === null) throw new TypeError('options must be an object');
  const known = [...Object.keys(DEFAULT_SETTINGS), 'journal'];
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new TypeError(`there is no option ${unknown}: use ${known.join(', ')}`);
}

/**
 * Many virtual pages share one physical page until two want the same slot.
 *
 * Misuse throws a TypeError or a RangeError; anything else has a `code` (see ErrorCode). A call that throws has
 * changed nothing.
 */
export class MemoryManager {
  readonly settings: Readonly<Settings>;
  readonly #engine: Engine;
  readonly #journal: boolean;

  constructor(options: Options = {}) {
    checkOptions(options);
    const defaults = DEFAULT_SETTINGS;
    const { pages = defaults.pages, slots = defaults.slots, journal = false } = options;
    const { policy = defaults.policy, backend = defaults.backend } = options;
    checkChoice('policy', policy, POLICIES);
    checkChoice('backend', backend, BACKENDS);
    if (typeof journal !== 'boolean') throw new TypeError('journal must be true or false');
    this.settings = Object.freeze({ pages, slots, policy, backend });
    this.#journal = journal;
    this.#engine = openEngine(this.settings, journal);
  }

  /** Gives the slot to the page, first moving the page if another holds that slot. A new slot's value defaults to 0. */
  allocateSlot(page: number, slot: number, value?: number): StepEvent {
    return toStepEvent(this.#engine.allocateSlot(page, slot, value));
  }

  /** The value, or null if the page does not hold the slot. */
  getSlot(page: number, slot: number): number | null {
    return this.#engine.getSlot(page, slot);
  }

  setSlot(page: number, slot: number, value: number): StepEvent {
    return toStepEvent(this.#engine.setSlot(page, slot, value));
  }

  freeSlot(page: number, slot: number): StepEvent {
    return toStepEvent(this.#engine.freeSlot(page, slot));
  }

  /** Repacks the virtual pages onto as few physical pages as a fixed amount of searching finds. */
  compact(): Compaction {
    const pagesBefore = this.getStats().physicalPages;
    const { moved } = this.#engine.compact();
    const { physicalPages, lowerBound } = this.getStats();
    return { pagesBefore, pagesAfter: physicalPages, virtualPagesMoved: moved, optimal: physicalPages === lowerBound };
  }

  /** Takes back the last allocateSlot, setSlot, freeSlot or compact. False if none is left. */
  undo(): boolean {
    if (!this.#journal) throw new TypeError('undo() needs a MemoryManager made with { journal: true }');
    this.#engine.undo(1);
    return this.#engine.progress() === 1;
  }

  /** In order of id. */
  getPhysicalPages(): PhysicalPage[] {
    return Array.from(this.#engine.tables().ids, (id) => {
      const bytes = this.#engine.readPage(id);
      return { id, address: this.#engine.physicalAddress(id), bytes, slots: usedSlotsOf(bytes) };
    });
  }

  /** The physical page of each virtual page. */
  getPageTable(): number[] {
    return Array.from(this.#engine.tables().physicalOf);
  }

  /** Where the page reaches the slot. On the aliased backend this never changes. */
  getSlotAddress(page: number, slot: number): bigint {
    // The read checks both arguments.
    this.#engine.getSlot(page, slot);
    return this.#engine.virtualAddress(page) + BigInt(slot * SLOT_BYTES);
  }

  getStats(): Stats {
    return this.#engine.stats();
  }

  /** Gives all memory back at once. It may be repeated; every other call then throws. */
  close(): void {
    this.#engine.close();
  }
}

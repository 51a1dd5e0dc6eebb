// What a checked program is told, and what the real engine answers to the same.
import type { Policy } from '../../common/policies.ts';
import type { Machine } from '../host/machine.ts';

export const REQUEST_NAMES = ['alloc', 'get', 'set', 'free'] as const;
export type RequestName = (typeof REQUEST_NAMES)[number];

export interface Request {
  name: RequestName;
  page: number;
  slot: number;
  /** Only `alloc` and `set` use it. */
  value: number;
}

export interface Sequence {
  pages: number;
  slots: number;
  requests: Request[];
}

/** Null leaves the placement to the program. */
export type Rule = Policy | null;

/** What our figures and a saved failure use, when the program may place pages as it likes. */
export function ourPolicy(rule: Rule): Policy {
  return rule ?? 'first-fit';
}

export interface Answer {
  /** As the engine would print it. */
  text: string;
  /** Any count from this up is right too. */
  least: number | null;
  /** Whether its step was one, in our engine. */
  conflict: boolean;
}

/** It is also the step of a script. */
export function spellRequest({ name, page, slot, value }: Request): string {
  return `${name} ${page} ${slot}${name === 'alloc' || name === 'set' ? ` ${value}` : ''}`;
}

export function linesOf({ pages, slots, requests }: Sequence, rule: Rule): string[] {
  return [`start ${pages} ${slots} ${rule ?? 'any'}`].concat(requests.map(spellRequest));
}

/** One for each line. */
export function answersTo(machine: Machine, { pages, slots, requests }: Sequence, rule: Rule): Answer[] {
  const engine = machine.openEngine({ pages, slots, policy: ourPolicy(rule), backend: 'anonymous' }, false);
  function answer({ name, page, slot, value }: Request): Answer {
    if (name === 'get') return { text: String(engine.getSlot(page, slot) ?? 'empty'), least: null, conflict: false };
    const before = engine.stats().conflicts;
    if (name === 'alloc') engine.allocateSlot(page, slot, value);
    else if (name === 'set') engine.setSlot(page, slot, value);
    else engine.freeSlot(page, slot);
    const { physicalPages, lowerBound, conflicts } = engine.stats();
    return { text: String(physicalPages), least: rule === null ? lowerBound : null, conflict: conflicts > before };
  }
  try {
    return [{ text: '1', least: null, conflict: false } as Answer].concat(requests.map(answer));
  } finally {
    engine.close();
  }
}

export function isRight(printed: string, { text, least }: Answer): boolean {
  return least === null ? printed === text : /^\d+$/.test(printed) && Number(printed) >= least;
}

// One plain sentence for the step that a run is at.
import { BANK_PAGES, bankOf, homeOf, NO_PAGE, Outcome, outcomeName, Phase } from '../../common/model.ts';
import { Op } from '../../common/operations.ts';
import { POLICY } from '../../common/policies.ts';
import { counted, grouped, listed } from '../../common/wording.ts';
import { narratePhase } from './phase-narration.ts';
import type { Run } from './run.ts';

const MOST_NAMED = 4;

/** The step at which a virtual page last freed a slot, before the step at `index`; 0 if it never did. */
export type FreedAt = (run: Run, index: number) => number;

const searchBackForFree: FreedAt = ({ program: { page, slot }, ledger }, index) => {
  for (let at = index - 1; at >= 0; at--) {
    if (ledger.outcome[at] === Outcome.freed && page[at] === page[index] && slot[at] === slot[index]) return at + 1;
  }
  return 0;
};

function whyNotHeld(run: Run, index: number, freedAt: FreedAt): string {
  const blocker = run.ledger.blocker[index]!;
  const freed = freedAt(run, index);
  const past = freed > 0 ? `it freed that slot at step ${grouped(freed)}` : 'it never allocated that slot';
  return blocker === NO_PAGE ? past : `${past}, and on P${run.ledger.from[index]} it is V${blocker}'s`;
}

function narrateConflict({ program, ledger, settings, engine }: Run, index: number): string {
  const [page, to, moved] = [`V${program.page[index]}`, `P${ledger.to[index]}`, ledger.moved[index]!];
  const clash = `${page} wants slot ${program.slot[index]}, but V${ledger.blocker[index]} holds it on P${ledger.from[index]}.`;
  const luggage = moved === 0 ? ', with no slots to copy' : ` with its ${counted(moved, 'slot')}`;
  const { search } = POLICY[settings.policy];
  if (search === null) return `${clash} This policy always takes a new page, so ${page} moves to ${to}${luggage}.`;
  const offsets = Array.from(engine.offsetsOf(program.page[index]!).sort());
  const wanted =
    offsets.length > MOST_NAMED
      ? `all ${offsets.length} of its offsets`
      : `${offsets.length > 1 ? 'slots' : 'slot'} ${listed(offsets)}`;
  if (ledger.createdPage(index))
    return `${clash} No page has ${wanted} free${offsets.length > 1 ? ' at once' : ''}, so ${page} moves to a new one, ${to}${luggage.replace(/^ /, ', ')}.`;
  return `${clash} ${to} is the ${search.takes} page with ${wanted} free, so ${page} moves there${luggage}.`;
}

function narrateFree({ program, ledger, engine }: Run, index: number): string {
  const [page, from] = [program.page[index]!, ledger.from[index]!];
  const freed = `V${page} frees slot ${program.slot[index]} on P${from}.`;
  if (from === homeOf(page) || engine.offsetsOf(page).length > 0) return freed;
  const released = ledger.physicalPages[index]! < ledger.pagesBefore(index);
  return `${freed} That was its last, so it maps to P${homeOf(page)} again${released ? `, and the empty P${from} goes back to the system` : ''}.`;
}

function narrateCompaction({ ledger }: Run, index: number): string {
  const [before, after, bound] = [ledger.pagesBefore(index), ledger.physicalPages[index]!, ledger.lowerBound[index]!];
  const result =
    after < before
      ? `Compaction moves ${counted(ledger.compactions.get(index)!.length / 3, 'virtual page')}, copying ${counted(ledger.slotsCompacted.get(index)!, 'slot')}, and ${grouped(before)} physical pages become ${grouped(after)}.`
      : `Compaction finds nothing better than ${counted(after, 'physical page')}, so nothing moves.`;
  return `${result} ${after === bound ? 'That equals the lower bound, so it is optimal.' : `The lower bound is ${grouped(bound)}, which may be out of reach.`}`;
}

function narrateExpectation(run: Run, index: number, freedAt: FreedAt): string {
  const { op, page, slot, value } = run.program;
  const passed = run.ledger.outcome[index] === Outcome.passed;
  if (op[index] === Op.ExpectPhysical) {
    const actual = run.ledger.physicalPages[index]!;
    const state = `${counted(actual, 'physical page')} ${actual === 1 ? 'is' : 'are'} in use`;
    return passed ? `As expected, ${state}.` : `Expected ${counted(value[index]!, 'physical page')}, but ${state}.`;
  }
  const subject = `slot ${slot[index]} of V${page[index]}`;
  const actual = run.engine.getSlot(page[index]!, slot[index]!);
  if (passed) return `As expected, ${subject} ${actual === null ? 'is empty' : `holds ${actual}`}.`;
  const wanted = op[index] === Op.ExpectEmpty ? 'be empty' : `hold ${value[index]}`;
  return `Expected ${subject} to ${wanted}, but ${actual === null ? whyNotHeld(run, index, freedAt) : `it holds ${actual}`}.`;
}

export function narrate(run: Run, freedAt = searchBackForFree): string {
  if (run.step === 0)
    return `Nothing has run yet. Every virtual page${run.settings.pages > BANK_PAGES ? ` below V${BANK_PAGES}` : ''} maps to the one physical page, P0.`;
  if (run.phase !== Phase.Whole) return narratePhase(run);
  const index = run.step - 1;
  const [page, slot, physical] = [run.program.page[index]!, run.program.slot[index]!, run.ledger.from[index]!];
  const place = `slot ${slot} on P${physical}`;
  const value = (): string => String(run.engine.getSlot(page, slot));
  switch (outcomeName(run.ledger.outcome[index]!)) {
    case 'allocated':
      if (run.ledger.createdPage(index))
        return `V${page} is the first to use bank ${bankOf(page)}, which gets a physical page of its own, P${physical}. It takes slot ${slot} there, and stores ${value()}.`;
      return `V${page} takes ${place}, which was free, and stores ${value()}.`;
    case 'kept':
      return `V${page} already holds ${place}, so it keeps its value, ${value()}.`;
    case 'updated':
      return `V${page} holds ${place}, so its value becomes ${value()}.`;
    case 'read':
      return `V${page} reads ${value()} from ${place}.`;
    case 'freed':
      return narrateFree(run, index);
    case 'miss':
      return `V${page} misses at slot ${slot}: ${whyNotHeld(run, index, freedAt)}. Nothing changes.`;
    case 'conflict':
      return narrateConflict(run, index);
    case 'compacted':
      return narrateCompaction(run, index);
    case 'passed':
    case 'failed':
      return narrateExpectation(run, index, freedAt);
  }
}

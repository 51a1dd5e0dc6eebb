// One plain sentence for the step that a run is at.
import { BANK_PAGES, bankOf, homeOf, NO_PAGE, Outcome, outcomeName, Phase } from '../../../common/model.ts';
import { Op } from '../../../common/operations.ts';
import { POLICY } from '../../../common/policies.ts';
import { counted, grouped, listed } from '../../../common/wording.ts';
import type { Run } from '../run/run.ts';
import { narratePhase } from './phase-narration.ts';
import { holdingsAfter, type Holdings } from './slots-at-step.ts';

const MOST_NAMED = 4;

/** All that the sentence for a whole step depends on. */
type Scene = Pick<Run, 'program' | 'stepLog' | 'settings' | 'step'> & { engine: Holdings };

/** The step at which a virtual page last freed a slot, before the step at `index`; 0 if it never did. */
export type FreedAt = (scene: Scene, index: number) => number;

const searchBackForFree: FreedAt = ({ program: { page, slot }, stepLog }, index) => {
  const [outcome, wanted] = [stepLog.outcome, page[index]!];
  for (let at = index - 1; at >= 0; at--) {
    if (page[at] === wanted && outcome[at] === Outcome.freed && slot[at] === slot[index]) return at + 1;
  }
  return 0;
};

function whyNotHeld(scene: Scene, index: number, freedAt: FreedAt): string {
  const blocker = scene.stepLog.blocker[index]!;
  const freed = freedAt(scene, index);
  const past = freed > 0 ? `it freed that slot at step ${grouped(freed)}` : 'it never allocated that slot';
  return blocker === NO_PAGE ? past : `${past}, and on P${scene.stepLog.from[index]} it is V${blocker}'s`;
}

function narrateConflict({ program, stepLog, settings, engine }: Scene, index: number): string {
  const [page, to, moved] = [`V${program.page[index]}`, `P${stepLog.to[index]}`, stepLog.movedBy(index)];
  const clash = `${page} wants slot ${program.slot[index]}, but V${stepLog.blocker[index]} holds it on P${stepLog.from[index]}.`;
  const withSlots = moved === 0 ? ', with no slots to copy' : ` with its ${counted(moved, 'slot')}`;
  const { search } = POLICY[settings.policy];
  if (search === null) return `${clash} This policy always takes a new page, so ${page} moves to ${to}${withSlots}.`;
  const wanted =
    moved >= MOST_NAMED
      ? `all ${moved + 1} of its offsets`
      : `${moved > 0 ? 'slots' : 'slot'} ${listed(Array.from(engine.offsetsOf(program.page[index]!).sort()))}`;
  if (stepLog.createdPage(index))
    return `${clash} No page has ${wanted} free${moved > 0 ? ' at once' : ''}, so ${page} moves to a new one, ${to}${withSlots.replace(/^ /, ', ')}.`;
  return `${clash} ${to} is the ${search.takes} page with ${wanted} free, so ${page} moves there${withSlots}.`;
}

function narrateFree({ program, stepLog }: Scene, index: number): string {
  const [page, from] = [program.page[index]!, stepLog.from[index]!];
  const freed = `V${page} frees slot ${program.slot[index]} on P${from}.`;
  if (from === homeOf(page) || stepLog.held[index]! > 0) return freed;
  const released = stepLog.physicalPages[index]! < stepLog.pagesBefore(index);
  return `${freed} That was its last, so it maps to P${homeOf(page)} again${released ? `, and the empty P${from} goes back to the system` : ''}.`;
}

function narrateCompaction({ stepLog }: Scene, index: number): string {
  const [before, after, bound] = [
    stepLog.pagesBefore(index),
    stepLog.physicalPages[index]!,
    stepLog.lowerBound[index]!,
  ];
  const result =
    after < before
      ? `Compaction moves ${counted(stepLog.compactions.get(index)!.length / 3, 'virtual page')}, copying ${counted(stepLog.slotsCompacted.get(index)!, 'slot')}, and ${grouped(before)} physical pages become ${grouped(after)}.`
      : `Compaction finds nothing better than ${counted(after, 'physical page')}, so nothing moves.`;
  return `${result} ${after === bound ? 'That equals the lower bound, so it is optimal.' : `The lower bound is ${grouped(bound)}, which may be out of reach.`}`;
}

function narrateExpectation(scene: Scene, index: number, freedAt: FreedAt): string {
  const { op, page, slot, value } = scene.program;
  const passed = scene.stepLog.outcome[index] === Outcome.passed;
  if (op[index] === Op.ExpectPhysical) {
    const actual = scene.stepLog.physicalPages[index]!;
    const state = `${counted(actual, 'physical page')} ${actual === 1 ? 'is' : 'are'} in use`;
    return passed ? `As expected, ${state}.` : `Expected ${counted(value[index]!, 'physical page')}, but ${state}.`;
  }
  const subject = `slot ${slot[index]} of V${page[index]}`;
  const actual = scene.engine.getSlot(page[index]!, slot[index]!);
  if (passed) return `As expected, ${subject} ${actual === null ? 'is empty' : `holds ${actual}`}.`;
  const wanted = op[index] === Op.ExpectEmpty ? 'be empty' : `hold ${value[index]}`;
  return `Expected ${subject} to ${wanted}, but ${actual === null ? whyNotHeld(scene, index, freedAt) : `it holds ${actual}`}.`;
}

function narrateWhole(scene: Scene, freedAt: FreedAt): string {
  if (scene.step === 0)
    return `Nothing has run yet. Every virtual page${scene.settings.pages > BANK_PAGES ? ` below V${BANK_PAGES}` : ''} maps to the one physical page, P0.`;
  const index = scene.step - 1;
  const [page, slot, physical] = [scene.program.page[index]!, scene.program.slot[index]!, scene.stepLog.from[index]!];
  const place = `slot ${slot} on P${physical}`;
  const value = (): string => String(scene.engine.getSlot(page, slot));
  switch (outcomeName(scene.stepLog.outcome[index]!)) {
    case 'allocated':
      if (scene.stepLog.createdPage(index))
        return `V${page} is the first to use bank ${bankOf(page)}, which gets a physical page of its own, P${physical}. It takes slot ${slot} there, and stores ${value()}.`;
      return `V${page} takes ${place}, which was free, and stores ${value()}.`;
    case 'kept':
      return `V${page} already holds ${place}, so it keeps its value, ${value()}.`;
    case 'updated':
      return `V${page} holds ${place}, so its value becomes ${value()}.`;
    case 'read':
      return `V${page} reads ${value()} from ${place}.`;
    case 'freed':
      return narrateFree(scene, index);
    case 'miss':
      return `V${page} misses at slot ${slot}: ${whyNotHeld(scene, index, freedAt)}. Nothing changes.`;
    case 'conflict':
      return narrateConflict(scene, index);
    case 'compacted':
      return narrateCompaction(scene, index);
    case 'passed':
    case 'failed':
      return narrateExpectation(scene, index, freedAt);
  }
}

export function narrate(run: Run, freedAt = searchBackForFree): string {
  return run.phase === Phase.Whole ? narrateWhole(run, freedAt) : narratePhase(run);
}

/** For any step that the step log knows, wherever the run is. */
export function narrateAhead({ program, stepLog, settings }: Run, step: number): string {
  return narrateWhole({ program, stepLog, settings, step, engine: holdingsAfter(stepLog, step) }, searchBackForFree);
}

import { Outcome } from '../../common/model.ts';
import type { RunView, SessionView } from '../../common/view.ts';
import { pagesInUse } from './listing.ts';
import { narrate } from './narration.ts';
import { leaderOf } from './navigation.ts';
import { marksOf } from './pictures.ts';
import type { Session } from './session.ts';

export function viewOf(session: Session): SessionView {
  const { run, runs, surveys, breakpoints, quiz } = session;
  const { program, settings } = run;
  const views = runs.map((each, at): RunView => ({
    policy: each.settings.policy,
    stats: each.engine.stats(),
    sentence: narrate(each),
    // They would point at the step before the question.
    marks: quiz?.question ? null : marksOf(each),
    compacted: each.trace.outcome[each.step - 1] === Outcome.compacted,
    timeline: surveys[at]!.timeline(session.revealed),
  })) as SessionView['runs'];
  const inUse = pagesInUse(run);
  const firstUnusedPage = run.tables.slotsOf.indexOf(0);
  return {
    revision: Math.max(...runs.map(({ revision }) => revision)),
    listingRevision: `${session.generation} ${surveys[0]!.stepsScanned} ${session.revealed}`,
    steps: program.length,
    step: run.step,
    phase: leaderOf(runs).phase,
    line: program.line[run.step - 1] ?? null,
    // A note may say what is about to happen.
    note: quiz ? null : (program.notes?.get(run.step - 1) ?? null),
    hasNotes: !quiz && Boolean(program.notes?.size),
    pages: settings.pages,
    slots: settings.slots,
    backend: settings.backend,
    runs: views,
    pageTableRow: inUse.indexOf((quiz?.question ?? views[0].marks)?.page ?? -1),
    pageTableRows: inUse.length,
    firstUnusedPage: firstUnusedPage === -1 ? null : firstUnusedPage,
    breakpoints: { lines: [...breakpoints.lines].sort((a, b) => a - b), conditions: [...breakpoints.conditions] },
    stop: session.stop,
    quiz,
  };
}

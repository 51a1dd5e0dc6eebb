// The window's requests that change nothing. They are answered from the memory as it is now.
import type { OperationName } from '../../common/ipc.ts';
import type { TimelineView } from '../../common/view.ts';
import { findBlock } from '../debugger/overview/block-search.ts';
import { imageOfHeap } from '../debugger/overview/heap-image.ts';
import type { HeapIndex } from '../debugger/overview/heap-index.ts';
import { findingsIn, heapIndexOf, overviewOf } from '../debugger/overview/overview.ts';
import { countPages } from '../debugger/overview/page-counts.ts';
import { Chart } from '../debugger/panels/chart.ts';
import { inspectPage, inspectSlot, readSlot } from '../debugger/panels/inspector.ts';
import { pagesInUse, pageTableRow, readLineMarks, readListing, locationOf } from '../debugger/panels/listing.ts';
import { rankConflicts } from '../debugger/panels/ranking.ts';
import { alternativesTo, clashGraphOf, explainCount } from '../debugger/panels/why.ts';
import { readMapping } from '../debugger/pictures/mapping.ts';
import { readPages } from '../debugger/pictures/pages.ts';
import { readSource, readSourceMarks } from '../debugger/pictures/source.ts';
import { Run } from '../debugger/run/run.ts';
import { Session } from '../debugger/session.ts';
import { isRefusal } from '../engine/errors.ts';
import { Pacer } from '../host/pacer.ts';
import { attemptChallenge, describeLesson, planLesson } from './lessons.ts';
import type { Handlers } from './requests.ts';
import { Workspace } from './workspace.ts';

export type Query = Extract<OperationName, `${'get' | 'read' | 'inspect' | 'list'}${string}`>;

/** Null if the run is replaced before the work is done, or if the memory for it is refused. */
function whileOpen<Result>(run: Run, work: (pacer: Pacer) => Promise<Result>): Promise<Result | null> {
  return work(run.pacerWhileOpen()).catch((error: unknown) => {
    if (run.closed || isRefusal(error)) return null;
    throw error;
  });
}

/** Null too if the run is not a heap's. */
function fromHeap<Result>(
  run: Run,
  read: (index: HeapIndex, pacer: Pacer) => Result | Promise<Result>,
): Promise<Result | null> {
  const { heap } = run.program;
  return whileOpen(run, async (pacer) => (heap ? read(await heapIndexOf(heap, pacer), pacer) : null));
}

async function timelinesOf(
  { runs, breakpoints, revealed }: Readonly<Session>,
  from: number,
  to: number,
  pacer: Pacer,
): Promise<TimelineView[]> {
  const end = Math.min(to, runs[0].program.length);
  const charts = runs.map((run) => new Chart(run, breakpoints, Math.min(from, end), end));
  for (const chart of charts) await chart.complete(pacer);
  return charts.map((chart) => chart.timeline(revealed));
}

export function queriesOf(workspace: Workspace): Handlers<Query> {
  const { host, document } = workspace;
  const { session, content } = document;
  // The window may ask about a comparison that has just ended.
  const runAt = (index: number): Run => session.runs[index] ?? session.run;
  return {
    getView: () => workspace.view(),
    readText: () => (content.kind === 'script' ? content.text : null),
    readPages: (run, ...which) => readPages(runAt(run), ...which),
    readListing: (first, count) => readListing(session.run, first, count, session.revealed),
    readLineMarks: (first, last) => readLineMarks(session.run, first, last, session.revealed),
    readPageTable: (run, first, count) =>
      pagesInUse(runAt(run), first, count).map((page) => pageTableRow(runAt(run), page)),
    readSlot: (run, physical, slot) => readSlot(runAt(run), physical, slot),
    inspectSlot: (run, physical, slot) => inspectSlot(runAt(run), physical, slot),
    inspectPage: (run, page) => inspectPage(runAt(run), page),
    readRanking: (run) => (session.quiz ? null : whileOpen(runAt(run), (pacer) => rankConflicts(runAt(run), pacer))),
    readMapping: (run, focus) => readMapping(runAt(run), focus, session.quiz),
    readSource: () => readSource(session.run),
    readSourceMarks: (run, focus) => readSourceMarks(runAt(run), focus),
    readOverview: (complete) => {
      const { run } = session;
      return fromHeap(run, ({ log }, pacer) => overviewOf(host, run.program, log, complete, pacer));
    },
    readHeapImage: (focus, size) => fromHeap(session.run, (index, pacer) => imageOfHeap(index, focus, size, pacer)),
    readBlock: (search, lit) => fromHeap(session.run, (index, pacer) => findBlock(index, search, lit, pacer)),
    readFindings: async (first, count) =>
      (await fromHeap(session.run, (index) => findingsIn(index, first, count))) ?? [],
    readPageCounts: async (policy) => {
      await whileOpen(session.run, (pacer) => countPages(session.run, policy, pacer, () => workspace.publish()));
    },
    readAlong: (run, framing) => void (workspace.framings[run] = framing),
    readPageLocation: (run, page) => locationOf(runAt(run), page),
    readTimelines: (from, to) => whileOpen(session.run, (pacer) => timelinesOf(session, from, to, pacer)),
    readWhy: (run) => (session.quiz ? null : explainCount(runAt(run))),
    readAlternatives: (run) =>
      session.quiz ? null : whileOpen(runAt(run), (pacer) => alternativesTo(runAt(run), pacer, true)),
    readClashes: (run) => (session.quiz ? null : clashGraphOf(runAt(run))),
    readCalls: (run) => runAt(run).calls,
    readKernel: (run, physical) => host.readKernel(runAt(run).engine, physical),
    readPreview: (columns) => workspace.question?.preview(columns, new Pacer(host.clock)) ?? [],
    readLesson: () => whileOpen(session.run, (pacer) => planLesson(host, document, pacer)),
    readAttempt: (commands) => whileOpen(session.run, (pacer) => attemptChallenge(host, document, commands, pacer)),
    listLessons: async () => (await host.lessons()).map(describeLesson),
    listExperiments: () => host.experiments,
  };
}

// What each action does, whether it comes from a key, a button or the menu.
import { tick } from 'svelte';
import type { ActionId } from '../../common/actions.ts';
import type { Move } from '../../common/ipc.ts';
import { BACKENDS, POLICIES } from '../../common/model.ts';
import { DARK } from '../../common/palette.ts';
import { SPEEDS, THEMES } from '../../common/view.ts';
import { figuresAsPng } from '../stage/png.ts';
import { app } from './app.svelte.ts';
import { bridge } from './bridge.ts';
import { togglePlay } from './player.ts';

/** What mounted panels can do. Each fills in its own part. */
export const panels: {
  editor?: { undo(): void; redo(): void; focusedLine(): number | null };
  zoomBy?: (direction: 1 | -1) => void;
} = {};

function after<Item>(items: readonly Item[], item: Item): Item {
  return items[(items.indexOf(item) + 1) % items.length]!;
}

function moving(move: Move): () => Promise<void> {
  return () => {
    app.playing = false;
    return bridge.move(move);
  };
}

export function seek(step: number): Promise<void> {
  app.playing = false;
  return bridge.seek(step);
}

export async function runCommand(command: string): Promise<string | null> {
  app.playing = false;
  return bridge.runCommand(command);
}

function changeSpeed(by: number): Promise<void> {
  const { speed } = app.view.preferences;
  return bridge.setPreferences({ speed: SPEEDS[SPEEDS.indexOf(speed) + by] ?? speed });
}

async function focus(id: string): Promise<void> {
  await tick();
  document.getElementById(id)?.focus();
}

/** The nearest thing that is going on: work, playing, a message, a selection, and last the presentation. */
function stop(): unknown {
  if (app.view.work || app.playing) {
    app.playing = false;
    return bridge.stop();
  }
  if (app.view.problem) return bridge.dismissProblem();
  app.memoryWanted = false;
  if (app.selection) return (app.selection = null);
  return (app.presenting = false);
}

function editHistory(direction: 'undo' | 'redo'): unknown {
  if (app.view.quiz) return;
  if (app.view.document.editable) return panels.editor?.[direction]();
  return direction === 'undo' && bridge.undoCommand();
}

function toggleBreakpoint(): unknown {
  // While the script has an error, the run's lines are those of an older text.
  const current = app.view.document.diagnostics.length === 0 ? (app.view.line ?? 1) : null;
  const line = panels.editor?.focusedLine() ?? current;
  return line !== null && bridge.toggleBreakpoint(line);
}

function nextPolicy(): Promise<void> {
  const [{ policy }, rival] = app.view.runs;
  const others = POLICIES.filter((each) => each === policy || each !== rival?.policy);
  return bridge.setPolicy(after(others, policy));
}

const HANDLERS: Record<ActionId, () => unknown> = {
  newScript: () => bridge.newScript(),
  open: () => bridge.open(),
  generate: () => (app.dialog = 'generate'),
  save: () => bridge.save(),
  saveAs: () => bridge.saveAs(),
  exportSvg: () => bridge.exportSvg(app.theme === DARK),
  exportPng: async () =>
    bridge.exportPng(await figuresAsPng(await bridge.readFigures(), app.theme, app.view.preferences.patterns)),
  exportCsv: () => bridge.exportCsv(),
  undo: () => editHistory('undo'),
  redo: () => editHistory('redo'),
  step: moving('step'),
  back: moving('back'),
  stepInto: moving('stepInto'),
  stepBackInto: moving('stepBackInto'),
  continue: moving('continue'),
  reverse: moving('reverse'),
  nextConflict: moving('nextConflict'),
  previousConflict: moving('previousConflict'),
  restart: moving('restart'),
  end: moving('end'),
  firstDifference: moving('firstDifference'),
  play: togglePlay,
  faster: () => changeSpeed(1),
  slower: () => changeSpeed(-1),
  stop,
  goToStep: () => focus('step-number'),
  toggleBreakpoint,
  command: () => {
    app.leftTab = 'program';
    return focus('command');
  },
  compact: () => runCommand('compact'),
  nextPolicy,
  nextBackend: () => bridge.setBackend(after(BACKENDS, app.view.backend)),
  zoomIn: () => panels.zoomBy?.(1),
  zoomOut: () => panels.zoomBy?.(-1),
  zoomToFit: () => (app.zoom = 'fit'),
  overview: () => (app.zoom = app.zoom === 'overview' ? 'fit' : 'overview'),
  focusGrids: () => focus('grids-0'),
  showProgram: () => (app.leftTab = 'program'),
  showBreakpoints: () => (app.leftTab = 'breakpoints'),
  showLessons: () => (app.leftTab = 'lessons'),
  showPageTable: () => app.showMemory('table'),
  showRanking: () => app.showMemory('ranking'),
  showKernel: () => app.showMemory('kernel'),
  showCalls: () => app.showMemory('calls'),
  nextTheme: () => bridge.setPreferences({ theme: after(THEMES, app.view.preferences.theme) }),
  patterns: () => bridge.setPreferences({ patterns: !app.view.preferences.patterns }),
  compare: () => bridge.compareWith(app.view.runs.length > 1 ? null : after(POLICIES, app.view.runs[0].policy)),
  quiz: () => (app.view.quiz ? bridge.endQuiz() : (app.dialog = 'quiz')),
  lab: () => (app.dialog = 'lab'),
  present: () => (app.presenting = !app.presenting),
  help: () => (app.dialog = 'help'),
};

/** These would run ahead of a question, or change the memory under it. */
// prettier-ignore
const BARRED_IN_QUIZ = new Set<ActionId>([
  'step', 'back', 'stepInto', 'stepBackInto', 'continue', 'reverse', 'nextConflict', 'previousConflict', 'restart', 'end',
  'firstDifference', 'play', 'compact', 'nextPolicy', 'nextBackend', 'compare', 'present',
]);

export function isAvailable(action: ActionId): boolean {
  return !(app.view.quiz && BARRED_IN_QUIZ.has(action));
}

export function perform(action: ActionId): void {
  if (isAvailable(action)) HANDLERS[action]();
}

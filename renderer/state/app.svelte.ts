// The latest view from the main process, and the few things that only the window knows.
import { DARK, LIGHT, type Theme } from '../../common/palette.ts';
import type { RunView, View } from '../../common/view.ts';

export interface SlotPlace {
  run: number;
  physical: number;
  slot: number;
}

export type Selection = ({ kind: 'slot' } & SlotPlace) | { kind: 'page'; page: number };
/** A number is the distance from one slot to the next. */
export type Zoom = 'fit' | 'overview' | number;

export type MemoryTab = 'table' | 'ranking' | 'kernel' | 'calls';

// Read once, and then only listened to: Chromium drops a change event if `matches` is read before it is sent.
const darkScheme = matchMedia('(prefers-color-scheme: dark)');
let dark = $state(darkScheme.matches);
darkScheme.addEventListener('change', ({ matches }) => (dark = matches));

class AppState {
  private latest = $state.raw<View>();
  leftTab = $state<'program' | 'breakpoints' | 'lessons'>('program');
  rightTab = $state<MemoryTab>('table');
  /** A comparison needs the room, so it shows the memory panel only when that is asked for or something is selected. */
  memoryWanted = $state(false);
  /** The run that the memory panel and the figures describe: in a comparison, the side that was last clicked. */
  side = $state(0);
  dialog = $state<'help' | 'generate' | 'quiz' | 'lab' | null>(null);
  experiment = $state<string | null>(null);
  selection = $state.raw<Selection | null>(null);
  zoom = $state<Zoom>('fit');
  playing = $state(false);
  presenting = $state(false);
  /** Where the student says that the page will move, as typed or clicked. */
  predictedPage = $state('');

  /** Of the memory that the grids last drew. */
  drawnRevision = 0;

  /** Nothing is mounted before the first one arrives. */
  get view(): View {
    return this.latest!;
  }

  get theme(): Theme {
    return dark ? DARK : LIGHT;
  }

  get inspectedRun(): RunView {
    return this.view.runs[this.side]!;
  }

  get chosenPage(): number | null {
    return this.selection?.kind === 'page' ? this.selection.page : null;
  }

  /** The slot that was clicked, or else the one that the current step is about. */
  get inspectedSlot(): SlotPlace | null {
    if (this.selection) return this.selection.kind === 'slot' ? this.selection : null;
    const { marks } = this.inspectedRun;
    return marks && !this.playing && !this.view.work
      ? { run: this.side, physical: marks.from, slot: marks.slot }
      : null;
  }

  receive(view: View): void {
    if (view.document.id !== this.latest?.document.id) {
      this.selection = null;
      this.zoom = 'fit';
      this.playing = false;
    }
    if (view.runs.length !== this.latest?.runs.length) {
      if (this.selection?.kind === 'slot' && this.selection.run > 0) this.selection = null;
      this.side = 0;
      this.memoryWanted = false;
    }
    this.latest = view;
  }

  selectSlot(place: SlotPlace): void {
    const again = JSON.stringify(this.selection) === JSON.stringify({ kind: 'slot', ...place });
    this.selection = again ? null : { kind: 'slot', ...place };
    this.side = place.run;
    if (this.rightTab !== 'kernel') this.rightTab = 'table';
  }

  showMemory(tab: MemoryTab): void {
    this.rightTab = tab;
    this.memoryWanted = true;
  }

  choosePage(page: number): void {
    this.selection = this.chosenPage === page ? null : { kind: 'page', page };
    if (this.rightTab !== 'ranking') this.rightTab = 'table';
  }
}

export const app = new AppState();

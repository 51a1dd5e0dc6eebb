// The latest view from the main process, and the few things that only the window knows.
import { DARK, LIGHT, type Theme } from '../../common/palette.ts';
import type { View } from '../../common/view.ts';

export interface SlotPlace {
  run: number;
  physical: number;
  slot: number;
}

export type Selection = ({ kind: 'slot' } & SlotPlace) | { kind: 'page'; page: number };
/** A number is the distance from one slot to the next. */
export type Zoom = 'fit' | 'overview' | number;

// Read once, and then only listened to: Chromium drops a change event if `matches` is read before it is sent.
const darkScheme = matchMedia('(prefers-color-scheme: dark)');
let dark = $state(darkScheme.matches);
darkScheme.addEventListener('change', ({ matches }) => (dark = matches));

class AppState {
  private latest = $state.raw<View>();
  leftTab = $state<'program' | 'breakpoints' | 'lessons'>('program');
  rightTab = $state<'table' | 'ranking' | 'kernel' | 'calls'>('table');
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

  get chosenPage(): number | null {
    return this.selection?.kind === 'page' ? this.selection.page : null;
  }

  /** The slot that was clicked, or else the one that the current step is about. */
  get inspectedSlot(): SlotPlace | null {
    if (this.selection) return this.selection.kind === 'slot' ? this.selection : null;
    const { marks } = this.view.runs[0];
    return marks && !this.playing && !this.view.work ? { run: 0, physical: marks.from, slot: marks.slot } : null;
  }

  receive(view: View): void {
    if (view.document.id !== this.latest?.document.id) {
      this.selection = null;
      this.zoom = 'fit';
      this.playing = false;
    }
    this.latest = view;
  }

  choosePage(page: number): void {
    this.selection = this.chosenPage === page ? null : { kind: 'page', page };
    if (this.rightTab !== 'ranking') this.rightTab = 'table';
  }
}

export const app = new AppState();

// An exported picture: a title, the sentence, every page, and a legend.
import { fitLayout, gridCorner, overviewLayout, type Layout, type Point, type Size } from '../layout.ts';
import { inkOn, ownerColour, type Theme } from '../palette.ts';
import type { Figure } from '../view.ts';
import { counted, printable } from '../wording.ts';
import { paintMarks } from './marks.ts';
import { paintPages } from './pages.ts';
import { placePages, type Painter, type Scene } from './painter.ts';
import { paintPattern } from './slot.ts';

const WIDTH = 1100;
/** Of each figure, when two stand side by side. */
const PAIRED_WIDTH = 720;
const MARGIN = 20;
const LINE_HEIGHT = 22;
/** Wrapped by count, since no font can be measured without a display. */
const CHARACTER_WIDTH = 8;

interface Plan extends Size {
  left: number;
  lines: string[];
  layout: Layout;
  pagesTop: number;
  legendTop: number;
  entryWidth: number;
  entriesAcross: number;
}

function labelOf({ page, origin }: Figure['legend'][number]): string {
  return origin === null ? `V${page}` : `V${page}: ${origin}`;
}

function planFigure(figure: Figure, at: number, all: Figure[]): Plan {
  const width = all.length > 1 ? PAIRED_WIDTH : WIDTH;
  const across = Math.floor((width - 2 * MARGIN) / CHARACTER_WIDTH);
  const wrap = new RegExp(`\\S.{0,${across - 1}}(?=\\s|$)|\\S{${across}}`, 'gu');
  const lines = figure.caption.flatMap((text) => printable(text).match(wrap) ?? []);
  const arrange = figure.pages.tags ? fitLayout : overviewLayout;
  const fitted = arrange(figure.slots, figure.pages.ids.length, { width, height: 620 });
  // Again in exactly the height that it needs, so that nothing is left over to centre it in.
  const layout = arrange(figure.slots, fitted.count, { width, height: fitted.contentHeight });
  const pagesTop = 48 + lines.length * LINE_HEIGHT;
  const legendTop = pagesTop + layout.contentHeight + 8;
  const entryWidth = 36 + 7 * Math.max(2, ...figure.legend.map((entry) => labelOf(entry).length));
  const entriesAcross = Math.max(1, Math.floor((width - 2 * MARGIN) / entryWidth));
  const height = legendTop + (Math.ceil(figure.legend.length / entriesAcross) + 2) * LINE_HEIGHT;
  return { left: at * width, width, height, lines, layout, pagesTop, legendTop, entryWidth, entriesAcross };
}

function paintLegend(painter: Painter, figure: Figure, plan: Plan, theme: Theme, patterns: boolean): void {
  figure.legend.forEach((entry, at) => {
    const x = plan.left + MARGIN + (at % plan.entriesAcross) * plan.entryWidth;
    const y = plan.legendTop + Math.floor(at / plan.entriesAcross) * LINE_HEIGHT;
    const colour = ownerColour(entry.page);
    painter.fill(x, y - 7, 14, 14, 3, colour);
    if (patterns) paintPattern(painter, entry.page, { x, y: y - 7 }, 14, inkOn(colour));
    painter.text(labelOf(entry), x + 20, y, { size: 12, colour: theme.text });
  });
  const key = [
    figure.pages.tags
      ? 'Each grid is a physical page, each cell a slot, coloured by the virtual page that owns it.'
      : 'Each tile is a physical page.',
    (figure.marks?.outcome === 'conflict' ? 'Triangle: the conflict. Outline: a vacated slot. ' : '') +
      (figure.legendOmitted > 0 ? `${counted(figure.legendOmitted, 'more virtual page')} not listed.` : ''),
  ];
  key.forEach((line, at) => {
    if (line) painter.text(line, plan.left + MARGIN, plan.height - 42 + at * 18, { size: 12, colour: theme.muted });
  });
}

function paintFigure(painter: Painter, figure: Figure, plan: Plan, theme: Theme, patterns: boolean): void {
  const { layout, left } = plan;
  painter.text(printable(figure.title), left + MARGIN, 28, { size: 16, colour: theme.text, bold: true });
  plan.lines.forEach((line, at) => {
    painter.text(line, left + MARGIN, 56 + at * LINE_HEIGHT, { size: 14, colour: theme.text });
  });

  const cornerOf = (index: number): Point => {
    const { x, y } = gridCorner(layout, index);
    return { x: x + left, y: y + plan.pagesTop };
  };
  const { marks } = figure;
  const scene: Scene = {
    layout,
    theme,
    marks,
    patterns,
    pages: placePages(figure.pages, figure.slots, cornerOf),
    fromCorner: marks && marks.fromIndex >= 0 ? cornerOf(marks.fromIndex) : null,
    toCorner: marks && cornerOf(marks.toIndex),
    lit: null,
    progress: 1,
  };
  paintPages(painter, scene);
  paintMarks(painter, scene);
  paintLegend(painter, figure, plan, theme, patterns);
}

export function sizeOfFigures(figures: Figure[]): Size {
  const plans = figures.map(planFigure);
  return {
    width: Math.max(...plans.map(({ left, width }) => left + width)),
    height: Math.max(...plans.map(({ height }) => height)),
  };
}

export function paintFigures(painter: Painter, figures: Figure[], theme: Theme, patterns: boolean): void {
  const { width, height } = sizeOfFigures(figures);
  painter.fill(0, 0, width, height, 0, theme.background);
  figures.forEach((figure, at) => {
    paintFigure(painter, figure, planFigure(figure, at, figures), theme, patterns);
  });
}

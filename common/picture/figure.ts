// An exported picture: a title, the sentence, a diagram, and its legend.
import type { Drawing, Figure } from '../diagram.ts';
import { fitLayout, gridCorner, tileLayout, type Point, type Size } from '../layout.ts';
import { inkOn, ownerColour } from '../palette.ts';
import { grouped, printable } from '../wording.ts';
import { paintHeapFigure } from './heap-figure.ts';
import { heightOfLegend, paintLegend } from './legend.ts';
import { paintMapping } from './mapping.ts';
import { paintMarks } from './marks.ts';
import { paintPages } from './pages.ts';
import { placePages, type Brush, type Legend, type Look, type Painter, type Scene } from './painter.ts';
import { paintPattern } from './slot.ts';
import { paintSource } from './source.ts';

const WIDTH = 1100;
/** Of each figure, when two stand side by side. */
const PAIRED_WIDTH = 720;
const MARGIN = 20;
const LINE_HEIGHT = 22;
/** Wrapped by count, since no font can be measured without a display. */
const CHARACTER_WIDTH = 8;

/** Paints nothing, for finding out how much room a figure needs. */
const nothing = (): undefined => undefined;
const NO_PAINTER: Painter = {
  fill: nothing,
  outline: nothing,
  line: nothing,
  polygon: nothing,
  text: nothing,
  emptyGrid: nothing,
  plainGrid: nothing,
  raster: nothing,
  still: (paint) => paint(),
  within: (_origin, paint) => paint(),
};

/** Returns its height. */
function paintDrawing(painter: Painter, drawing: Drawing, width: number, brush: Brush): number {
  if (drawing.diagram === 'overview') return paintHeapFigure(painter, drawing.overview, drawing.image, brush);
  const space = { width, height: Math.round(width * 0.52) };
  if (drawing.diagram === 'source') paintSource(painter, drawing.image, drawing.marks, space, brush);
  if (drawing.diagram === 'mapping') paintMapping(painter, drawing.image, space, brush, { selected: [], asked: null });
  if (drawing.diagram !== 'physical') return space.height;

  const { slots, pages, marks } = drawing;
  const arrange = pages.owners ? fitLayout : tileLayout;
  const fitted = arrange(slots, pages.ids.length, { width, height: 620 });
  // Again in exactly the height that it needs, so that nothing is left over to centre it in.
  const layout = arrange(slots, fitted.count, { width, height: fitted.contentHeight });
  const cornerOf = (index: number): Point | null => (index < 0 ? null : gridCorner(layout, index));
  const scene: Scene = {
    ...brush,
    layout,
    marks,
    pages: placePages(pages, slots, (index) => gridCorner(layout, index)),
    arrivals: new Set(pages.arrivals),
    fromCorner: marks && cornerOf(marks.fromIndex),
    toCorner: marks && cornerOf(marks.toIndex),
  };
  paintPages(painter, scene);
  paintMarks(painter, scene);
  return layout.contentHeight;
}

function paintOwners(
  painter: Painter,
  { owners, ownersOmitted }: Figure,
  top: number,
  width: number,
  { theme, patterns }: Look,
): number {
  const labels = owners.map(({ page, origin }) => (origin === null ? `V${page}` : `V${page}: ${origin}`));
  if (ownersOmitted > 0) labels.push(`and ${grouped(ownersOmitted)} more`);
  const entryWidth = 36 + 7 * Math.max(2, ...labels.map(({ length }) => length));
  const across = Math.max(1, Math.floor((width - 2 * MARGIN) / entryWidth));
  labels.forEach((label, at) => {
    const [x, y] = [MARGIN + (at % across) * entryWidth, top + (Math.floor(at / across) + 0.5) * LINE_HEIGHT];
    const page = owners[at]?.page;
    if (page !== undefined) painter.fill(x, y - 7, 14, 14, 3, ownerColour(page));
    if (page !== undefined && patterns) paintPattern(painter, page, { x, y: y - 7 }, 14, inkOn(ownerColour(page)));
    painter.text(label, x + 20, y, { size: 12, colour: theme.text });
  });
  return Math.ceil(labels.length / across) * LINE_HEIGHT;
}

/** Returns its height. */
function paintFigure(painter: Painter, figure: Figure, width: number, look: Look): number {
  const { theme } = look;
  const across = Math.floor((width - 2 * MARGIN) / CHARACTER_WIDTH);
  const wrap = new RegExp(`\\S.{0,${across - 1}}(?=\\s|$)|\\S{${across}}`, 'gu');
  const lines = ((look.hex ? figure.hexCaption : null) ?? figure.caption).flatMap(
    (text) => printable(text).match(wrap) ?? [],
  );
  let y = figure.title === '' ? 0 : 45;
  if (figure.title !== '')
    painter.text(printable(figure.title), MARGIN, 28, { size: 16, colour: theme.text, bold: true });
  for (const line of lines)
    painter.text(line, MARGIN, (y += LINE_HEIGHT) - LINE_HEIGHT / 2, { size: 14, colour: theme.text });

  const legend: Legend = new Map();
  y += painter.within({ x: 0, y }, () =>
    paintDrawing(painter, figure.drawing, width, { ...look, lit: null, progress: 1, legend }),
  );
  paintLegend(painter, legend, { x: MARGIN, y }, width - 2 * MARGIN, theme);
  y += heightOfLegend(legend, width - 2 * MARGIN) + 6;
  return y + paintOwners(painter, figure, y, width, look) + 12;
}

function widthOfEach(figures: Figure[], narrow: boolean): number {
  return narrow || figures.length > 1 ? PAIRED_WIDTH : WIDTH;
}

export function sizeOfFigures(figures: Figure[], look: Look, narrow = false): Size {
  const width = widthOfEach(figures, narrow);
  return {
    width: width * figures.length,
    height: Math.ceil(Math.max(...figures.map((figure) => paintFigure(NO_PAINTER, figure, width, look)))),
  };
}

export function paintFigures(painter: Painter, figures: Figure[], look: Look, narrow = false): void {
  const { width, height } = sizeOfFigures(figures, look, narrow);
  painter.fill(0, 0, width, height, 0, look.theme.background);
  const each = widthOfEach(figures, narrow);
  figures.forEach((figure, at) =>
    painter.within({ x: at * each, y: 0 }, () => paintFigure(painter, figure, each, look)),
  );
}

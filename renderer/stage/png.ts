import type { Theme } from '../../common/palette.ts';
import { paintFigures, sizeOfFigures } from '../../common/picture/figure.ts';
import type { Figure } from '../../common/view.ts';
import { CanvasPainter } from './canvas-painter.ts';

/** Sharp on a slide. */
const SCALE = 2;

export async function figuresAsPng(figures: Figure[], theme: Theme, patterns: boolean): Promise<Uint8Array> {
  const canvas = document.createElement('canvas');
  const painter = new CanvasPainter(canvas);
  painter.begin(sizeOfFigures(figures), SCALE);
  paintFigures(painter, figures, theme, patterns);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  return new Uint8Array((await blob?.arrayBuffer()) ?? []);
}

import type { FormatName, Reading } from '../../common/reading.ts';
import { recogniseForeign } from './foreign.ts';
import { MatrixMarketReader } from './matrix/reader.ts';
import { recogniseBareMatrix, recogniseMatrix } from './matrix/recognise.ts';
import { StepList, type Reader } from './program.ts';
import { Sample, type Recogniser } from './sample.ts';
import { ScriptReader } from './script/reader.ts';
import { readTable, recogniseBareTable, recogniseDelimited, recogniseTable } from './table/recognise.ts';
import { TraceReader } from './trace/reader.ts';
import { recogniseHashMarked, recogniseLiveLog, recogniseTrace, recogniseUnknownTrace } from './trace/recognise.ts';

/** From the surest sign to the weakest. */
const RECOGNISERS: Recogniser[] = [
  recogniseMatrix,
  recogniseLiveLog,
  recogniseTable,
  recogniseForeign,
  recogniseBareMatrix,
  recogniseBareTable,
  recogniseHashMarked,
  recogniseTrace,
  recogniseDelimited,
  recogniseUnknownTrace,
];

function forcedReader(format: FormatName, sample: Sample, steps: StepList): Reader {
  switch (format) {
    case 'script':
      return new ScriptReader(steps);
    case 'matrix':
      return new MatrixMarketReader(steps);
    case 'table':
      return readTable(sample, steps);
    default:
      return new TraceReader({ name: format, told: true }, sample, steps);
  }
}

/** What no other format claims is a script, whose reader then says what is wrong with it. */
export function chooseReader(sample: Sample, steps: StepList, { format, columns }: Reading): Reader {
  if (columns) return new TraceReader({ columns }, sample, steps);
  if (format) return forcedReader(format, sample, steps);
  for (const recognise of RECOGNISERS) {
    const reader = recognise(sample, steps);
    if (reader) return reader;
  }
  return new ScriptReader(steps);
}

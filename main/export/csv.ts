import Papa from 'papaparse';
import { Outcome, outcomeName } from '../../common/model.ts';
import { printable } from '../../common/wording.ts';
import type { Run } from '../debugger/run.ts';
import { commandOf, namesASlot } from '../formats/write-script.ts';

const HEADER = 'step,line,op,page,slot,outcome,physicalPages,lowerBound,conflicts,slotsMoved,note';

/** The figures after each of the first `steps` steps, which the run's trace must know. */
export function* csvLines({ program, trace }: Run, steps: number): Generator<string> {
  yield HEADER;
  let [conflicts, slotsMoved] = [0, 0];
  for (let index = 0; index < steps; index++) {
    const [op, outcome] = [program.op[index]!, trace.outcome[index]!];
    if (outcome === Outcome.conflict) {
      conflicts++;
      slotsMoved += trace.moved[index]!;
    }
    const place = namesASlot(op) ? `${program.page[index]},${program.slot[index]}` : ',';
    const note = index === steps - 1 && program.partial !== null ? program.partial : program.notes?.get(index);
    // A note that starts like a formula must stay text in a spreadsheet.
    const noteCell = note ? Papa.unparse([[printable(note)]], { escapeFormulae: true, quotes: true }) : '';
    const figures = `${trace.physicalPages[index]},${trace.lowerBound[index]},${conflicts},${slotsMoved}`;
    yield `${index + 1},${program.line[index]},${commandOf(op)},${place},${outcomeName(outcome)},${figures},${noteCell}`;
  }
}

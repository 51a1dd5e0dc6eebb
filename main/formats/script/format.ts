import { quoted } from '../../../common/wording.ts';
import { Fault } from '../fault.ts';
import type { Format, Reader, Recogniser } from '../format.ts';
import { ScriptReader } from './reader.ts';
import { commandOnLine, isMeantForACommand, startsWithCommand } from './words.ts';

/** What no other format claims is read as a script, but is called one only if some line of it is a command. */
const recogniseScript: Recogniser = (sample, steps) => {
  const reader: Reader = new ScriptReader(steps);
  const [first] = sample.uncommented;
  // A hex number such as "fee" may pass for a misspelt command, so one of those proves nothing.
  const hasCommand = sample.count((text) => commandOnLine(text) && isMeantForACommand(text)) > 0;
  if (first && !hasCommand && 2 * sample.count(isMeantForACommand) < sample.uncommented.length)
    reader.explain = (): Fault =>
      new Fault(
        `this file, which begins ${quoted(first.text.trim())}, is of no kind that Slotscope knows`,
        'Open a Matrix Market file, an address trace, a heap log, a table with a header, or steps such as "alloc 0 5 42"',
        first.number,
      );
  return reader;
};

export const SCRIPT: Format<'script'> = {
  kind: 'script',
  names: ['script'],
  readerNamed: (_name, _sample, steps) => new ScriptReader(steps),
  recognisers: { possible: recogniseScript },
  suits: (sample) => 2 * sample.count(startsWithCommand) > sample.uncommented.length,
  editable: true,
};

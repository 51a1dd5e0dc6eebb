import type { Format } from '../format.ts';
import { ScriptReader } from './reader.ts';
import { startsWithCommand } from './words.ts';

export const SCRIPT: Format<'script'> = {
  kind: 'script',
  names: ['script'],
  readerNamed: (_name, _sample, steps) => new ScriptReader(steps),
  // What no other format claims is a script, whose reader then says what is wrong with it.
  recognisers: { possible: (_sample, steps) => new ScriptReader(steps) },
  suits: (sample) => 2 * sample.count(startsWithCommand) > sample.uncommented.length,
  editable: true,
};

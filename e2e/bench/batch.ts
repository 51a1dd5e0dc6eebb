// What native-bench does with a file of places, but from TypeScript, and like it in a process of its own.
import { readFileSync } from 'node:fs';
import { BANK_PAGES, MAX_SLOTS } from '../../common/model.ts';
import { Op } from '../../common/operations.ts';
import { Run } from '../../main/debugger/run/run.ts';
import { emptyProgram, StepList } from '../../main/formats/program.ts';
import { Pacer } from '../../main/host/pacer.ts';
import { node } from '../../main/node/machine.ts';
import { timed } from './measure.ts';

async function main(path: string): Promise<void> {
  const places = readFileSync(path);
  const steps = new StepList();
  for (let at = 0; at < places.length; at += 4)
    steps.push(Op.Alloc, places.readUInt16LE(at), places.readUInt16LE(at + 2), at, 1);
  const settings = { pages: BANK_PAGES, slots: MAX_SLOTS, policy: 'first-fit', backend: 'anonymous' } as const;
  const program = { ...emptyProgram(''), ...(await steps.finish(new Pacer(node.clock))), ...settings };
  const run = new Run(node, program, settings, false);
  const { ms } = await timed(() => run.advanceTo(program.length, new Pacer(node.clock)));
  console.log(JSON.stringify({ allocateNs: (ms * 1e6) / program.length }));
}

void main(process.argv[2]!);

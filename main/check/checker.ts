// Runs cases through a program and through the engine, and shrinks those on which they differ.
import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { shrink } from '../debugger/shrink.ts';
import type { Machine } from '../host/machine.ts';
import type { Case } from './cases.ts';
import { converse } from './child.ts';
import { judge, linesPrinted, type Difference } from './judge.ts';
import { answersTo, linesOf, type Answer, type Request, type Rule, type Sequence } from './protocol.ts';
import { withReads } from './reads.ts';

/** More would say little that is new, and each takes dozens of runs to shrink. */
const MOST_FAILURES = 3;
const PATIENCE_MS = 3000;
/** A program that takes longer to start, as a JVM or a version manager's shim does, runs several cases at once. */
const SLOW_START_MS = 150;
const MOST_TOGETHER = 4;
const DEFAULT_TIMEOUT = { ms: 3000, msPerLine: 0.2 };
const SHRINKING_MS = { hang: 6000, other: 60_000 };
const LEAST_HANG_MS = 300;
const BYTES = { spare: 1 << 16, perLine: 100 };

export interface Failure extends Difference {
  sequence: Sequence;
  answers: Answer[];
}

export interface Verdict {
  name: string;
  failure: (Failure & { minimal: boolean }) | null;
  /** The physical pages at the end, where the program chose its own placement. */
  pages: { theirs: number; ours: number; lowerBound: number } | null;
}

interface Outcome {
  failure: Failure | null;
  pages: Verdict['pages'];
}

export class Checker {
  /** Of the runs that ended by themselves. */
  private slowestMs = 0;

  constructor(
    private readonly machine: Machine,
    private readonly command: string[],
    private readonly rule: Rule,
    private readonly timeoutMs: number | undefined,
    private readonly report: (fraction: number) => void,
  ) {}

  /** It stops after a few failures, or as soon as finding more would keep the user waiting. Throws CommandError. */
  async check(cases: Case[]): Promise<Verdict[]> {
    const started = this.machine.clock.now();
    const verdicts: Verdict[] = [];
    const progress = (): void => this.report(verdicts.length / cases.length);
    const ahead = new Map<Case, Outcome>();
    let together = 1;
    for (const [at, each] of cases.entries()) {
      progress();
      if (together > 1 && !ahead.has(each))
        await Promise.all(
          cases.slice(at, at + together).map(async (next) => ahead.set(next, await this.run(withReads(next)))),
        );
      // Two copies of a program may spoil each other's files, so only a failure alone is believed.
      const early = ahead.get(each);
      if (early?.failure) together = 1;
      const { failure, pages } = early && !early.failure ? early : await this.run(withReads(each));
      if (at === 0 && this.slowestMs > SLOW_START_MS) together = Math.min(MOST_TOGETHER, availableParallelism());
      verdicts.push({ name: each.name, pages, failure: failure && (await this.shrunk(each, failure, progress)) });
      const failures = verdicts.filter((verdict) => verdict.failure).length;
      const waited = this.machine.clock.now() - started > PATIENCE_MS;
      if (failures === MOST_FAILURES || (failures > 0 && waited) || (failure && failure.kind !== 'wrong')) break;
    }
    return verdicts;
  }

  private async run(sequence: Sequence, mostMs = Infinity): Promise<Outcome> {
    const lines = linesOf(sequence, this.rule);
    const ms = Math.min(mostMs, this.timeoutMs ?? DEFAULT_TIMEOUT.ms + DEFAULT_TIMEOUT.msPerLine * lines.length);
    const answers = answersTo(this.machine, sequence, this.rule);
    const conversation = await converse(this.command, `${lines.join('\n')}\n`, {
      ms,
      bytes: BYTES.spare + BYTES.perLine * lines.length,
    });
    if (conversation.ending !== 'timeout') this.slowestMs = Math.max(this.slowestMs, conversation.ms);
    const difference = judge(conversation, answers);
    if (difference) return { failure: { ...difference, sequence, answers }, pages: null };
    const last = answers.findLastIndex(({ least }) => least !== null);
    const { text, least } = answers[last] ?? { text: '', least: null };
    return {
      failure: null,
      pages:
        least === null
          ? null
          : { theirs: Number(linesPrinted(conversation)[last]), ours: Number(text), lowerBound: least },
    };
  }

  /** First the case's own steps, with reads added afresh each time; then those reads. The kind of failure is kept. */
  private async shrunk(original: Case, first: Failure, progress: () => void): Promise<Verdict['failure']> {
    const hang = first.kind === 'hang';
    const deadline = this.machine.clock.now() + SHRINKING_MS[hang ? 'hang' : 'other'];
    // Waiting out the whole timeout for every trial would take minutes.
    const patience = hang ? Math.max(LEAST_HANG_MS, 4 * this.slowestMs) : Infinity;
    const passed = new Set<string>();
    let [best, minimal] = [first, true];
    const needed = ({ kind, at, sequence }: Failure): Request[] =>
      sequence.requests.slice(0, kind === 'wrong' ? at : Infinity);
    const stillFails = async (sequence: Sequence): Promise<boolean> => {
      const lines = createHash('sha1').update(linesOf(sequence, this.rule).join()).digest('hex');
      if (passed.has(lines)) return false;
      progress();
      minimal &&= this.machine.clock.now() < deadline;
      const failure = minimal ? (await this.run(sequence, patience)).failure : null;
      if (failure?.kind === first.kind) best = failure;
      else passed.add(lines);
      return failure?.kind === first.kind;
    };
    const ownAmong = (own: Request[]): number => {
      const kept = new Set(needed(best));
      return own.findLastIndex((request) => kept.has(request)) + 1;
    };
    const own = await shrink(original.requests.slice(0, ownAmong(original.requests)), async (requests) =>
      minimal && (await stillFails(withReads({ ...original, requests }))) ? ownAmong(requests) : null,
    );
    // Usually no read matters but the last.
    const isOwn = new Set(own);
    await stillFails({
      ...original,
      requests: needed(best).filter((request, at) => isOwn.has(request) || at === best.at - 1),
    });
    await shrink(needed(best), async (requests) =>
      (await stillFails({ ...original, requests })) ? needed(best).length : null,
    );
    return { ...best, minimal, sequence: { ...original, requests: needed(best) } };
  }
}

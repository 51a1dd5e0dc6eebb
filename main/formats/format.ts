// What a format provides: one record, and the readers that it gives.
import type { AnswerWords } from '../../common/page-counts.ts';
import type { FormatName, Reading } from '../../common/reading.ts';
import type { Pacer } from '../host/pacer.ts';
import type { Fault } from './fault.ts';
import type { Description, StepList } from './program.ts';
import type { Sample } from './sample.ts';
import type { Scanner } from './text/scanner.ts';

export interface Reader {
  /** Takes a line that is not blank. Throws Fault. */
  read(text: string, line: number): void;
  /** Takes a common line from its bytes, with the very effect of read(). Or else it declines, having done nothing. */
  readPlain?(scanner: Scanner, line: number): boolean;
  /** The input has ended. Throws Fault if it should not have. Not called when the input is truncated. */
  end?(): void;
  /** Long work that had to wait for the whole input. */
  settle?(pacer: Pacer): Promise<void>;
  /** A better fault to report, where the reader knows a likelier cause. */
  explain?(fault: Fault): Fault;
  describe(): Description;
}

/** Gives a reader if the sample is of its format. Throws Fault if it is of that format, but cannot be read. */
export type Recogniser = (sample: Sample, steps: StepList) => Reader | undefined;

/** By how sure each is, from the surest. */
export interface Recognisers {
  /** The file says what it is, by a banner, a header or its tool's own lines. */
  certain?: Recogniser;
  /** It lacks its banner or header, and might otherwise pass for another format. */
  headless?: Recogniser;
  /** Its lines have the format's shape. */
  likely?: Recogniser;
  /** Nothing fits better. */
  possible?: Recogniser;
}

export interface Format<Name extends FormatName = FormatName> {
  /** As the user is told it. */
  kind: string;
  /** The values of `--format` that force it. */
  names: readonly Name[];
  readerNamed(name: Name, sample: Sample, steps: StepList): Reader;
  recognisers: Recognisers;
  /** False for a file that it got only by force or as a last resort, which an archive then passes over. */
  suits?(sample: Sample, reading: Reading): boolean;
  /** Its text is opened in the editor, and saved from there. */
  editable?: boolean;
  /** With these, its files open on an overview of the pages that they end on. */
  answerWords?: AnswerWords;
}

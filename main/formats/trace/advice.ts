// Says what to do about a file that may be a trace. Nothing is offered until the file has been read with it.
import type { Column, DialectName, Doubt, Reading } from '../../../common/reading.ts';
import { listed } from '../../../common/wording.ts';
import type { LayoutFault } from '../fault.ts';
import type { Program } from '../program.ts';
import type { Line } from '../sample.ts';
import { shortened } from './dialect.ts';
import { guessColumns } from './guess.ts';

const MOST_OFFERS = 6;
/** With more offers than this, the reading that was made is left to --format. */
const MOST_WITH_OWN = 2;

const ONE_A_LINE = 'No --columns reads all of it. If it is a trace, write each access on one line, like "W 0xbf9845bc"';

export interface Trial {
  /** Reads the file again, perhaps without one of its lines. Null if it is refused. */
  read(reading: Reading, without?: number): Promise<Program | null>;
  /** Empty, unless only the start of the file is tried. */
  limit: string;
}

export interface Advice {
  remedy: string;
  /** The likeliest description that reads the file, if there is one. */
  columns: Column[] | undefined;
}

interface Offer {
  columns: Column[];
  program: Program;
}

function spelled(columns: Column[]): string {
  return shortened(columns).join(' ');
}

async function tryEach(readings: Column[][], trial: Trial): Promise<Offer[]> {
  const offers: Offer[] = [];
  for (const columns of readings.map(shortened)) {
    // Only the rest of the file can show that a column is no size.
    const unsized = shortened(columns.map((column) => (column === 'size' ? '_' : column)));
    for (const each of columns.includes('size') ? [columns, unsized] : [columns]) {
      const wanted = offers.length < MOST_OFFERS && !offers.some((offer) => spelled(offer.columns) === spelled(each));
      const program = wanted ? await trial.read({ columns: each }) : null;
      if (!program?.length) continue;
      offers.push({ columns: each, program });
      break;
    }
  }
  return offers;
}

function sentenceFor(flag: string, { example, skipped }: Pick<Program, 'example' | 'skipped'>): string {
  const skips = skipped.length > 0 ? ` It skips ${listed(skipped)}` : '';
  return `With ${flag}: ${example}${skips}`.replace(/\.$/, '');
}

function sentencesFor(offers: Offer[], { limit }: Trial): string[] {
  const sentences = offers.map(({ columns, program }) => sentenceFor(`--columns "${spelled(columns)}"`, program));
  return sentences.length > 0 ? [...sentences, limit] : [];
}

function paragraph(sentences: string[]): string {
  return sentences.filter((sentence) => sentence !== '').join('. ');
}

/** `told` is how the user asked for it to be read, and `line` where it was refused. */
export async function adviseOnFault(
  fault: LayoutFault,
  line: number,
  lines: Line[],
  told: Reading,
  trial: Trial,
): Promise<Advice> {
  const offers = await tryEach(fault.readings ?? guessColumns(lines), trial);
  const lead = `If it is a trace, say what its columns are${told.format ? ', in place of --format' : ''}`;
  const otherwise = async (): Promise<string> =>
    (await trial.read(told, line))?.length
      ? paragraph(['If this line is not an access, remove it', trial.limit])
      : ONE_A_LINE;
  return {
    remedy: paragraph([fault.remedy, offers.length > 0 ? lead : await otherwise(), ...sentencesFor(offers, trial)]),
    columns: offers[0]?.columns,
  };
}

/** `asRead` is given if a dialect read it, which `--format` would then confirm. */
export async function adviseOnDoubt(
  { remedy, readings = [] }: Doubt,
  asRead: { format: DialectName; columns: Column[] } | null,
  trial: Trial,
): Promise<Advice> {
  const same = asRead && spelled(asRead.columns);
  const offers = await tryEach(readings, trial);
  const confirm = asRead === null ? '' : `If it was read rightly, add --format ${asRead.format}`;
  const shown = offers.length <= MOST_WITH_OWN ? offers : offers.filter(({ columns }) => spelled(columns) !== same);
  return {
    remedy: paragraph([remedy, ...sentencesFor(shown, trial), confirm]) || ONE_A_LINE,
    columns: offers[0]?.columns,
  };
}

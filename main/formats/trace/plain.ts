// A dialect's common lines, read from their bytes: hex addresses, with blanks between the fields and nothing after them.
import { byteOf, keyOf, NOT_FOUND, type Scanner } from '../text/scanner.ts';
import type { Dialect, Field, Kind } from './dialect.ts';

const [ZERO, X, COMMA, COLON, HASH] = ['0', 'x', ',', ':', '#'].map(byteOf) as [number, number, number, number, number];
const MOST_DIGITS = 16;
const OFFSET_DIGITS = 3;

/** One line's fields. There is one of these, which each line overwrites. */
export class PlainAccess {
  kind: Kind = 'read';
  /** The address, without and within its page. */
  page = 0;
  offset = 0;
  digits = 0;
  prefixed = false;
  bytes = 1;
  countDigits = 0;
}

function takePrefix(scanner: Scanner): boolean {
  const { at } = scanner;
  if (scanner.take(ZERO) && scanner.takeLetter(X)) return true;
  scanner.at = at;
  return false;
}

function readAddress(scanner: Scanner, access: PlainAccess): boolean {
  access.prefixed = takePrefix(scanner);
  const start = scanner.at;
  access.digits = scanner.digits(16);
  const split = Math.max(start, scanner.at - OFFSET_DIGITS);
  access.page = scanner.hexBetween(start, split);
  access.offset = scanner.hexBetween(split, scanner.at);
  return access.digits > 0 && access.digits <= MOST_DIGITS;
}

function passPc(scanner: Scanner): boolean {
  takePrefix(scanner);
  return scanner.digits(16) > 0 && scanner.take(COLON);
}

export class PlainLines {
  private readonly access = new PlainAccess();
  private readonly kinds: Map<number, Kind>;
  private readonly fields: Field[];

  constructor({ record, kinds }: Dialect) {
    this.fields = record.fields;
    this.kinds = new Map([...kinds].map(([word, kind]) => [keyOf(word), kind]));
  }

  /** Null unless the line is plain. */
  read(scanner: Scanner): PlainAccess | null {
    const { fields } = this;
    for (let at = 0; at < fields.length; at++) {
      const parted = scanner.blanks() || at === 0 || fields[at] === ',' || fields[at - 1] === ',';
      if (!parted || !this.readField(fields[at]!, scanner)) return null;
    }
    return scanner.endOfLine() ? this.access : null;
  }

  private readField(field: Field, scanner: Scanner): boolean {
    const { access } = this;
    switch (field) {
      case 'op': {
        const kind = this.kinds.get(scanner.word());
        if (kind !== undefined) access.kind = kind;
        return kind !== undefined;
      }
      case 'addr':
      case 'addr:any':
        return readAddress(scanner, access);
      case ',':
        return scanner.take(COMMA);
      case 'size':
        return (access.bytes = scanner.decimal()) !== NOT_FOUND;
      case 'count':
        return (access.countDigits = scanner.digits(10)) > 0;
      case 'pc':
        return passPc(scanner);
      case '#':
        return scanner.take(HASH);
      default:
        // The others are evidence that only the general path weighs.
        return false;
    }
  }
}

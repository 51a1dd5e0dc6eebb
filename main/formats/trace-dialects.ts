// How each kind of address trace spells one access.

export type Kind = 'read' | 'write' | 'fetch' | 'other';

export interface Access {
  kind: Kind;
  /** Hex digits, without 0x. */
  address: string;
  bytes: number;
}

export interface Dialect {
  name: string;
  example: string;
  parse(text: string): Access | null;
}

const LETTERS: Record<string, Kind> = { l: 'read', r: 'read', s: 'write', m: 'write', w: 'write', i: 'fetch' };
const DIN_LABELS: Kind[] = ['read', 'write', 'fetch', 'other', 'other', 'other'];

function kindOf(letter: string): Kind {
  return LETTERS[letter.toLowerCase()]!;
}

/** Valgrind's own lines: ==123==, --123-- and **123**. */
export const VALGRIND_MESSAGE = /^\s*(?:==\d+==|--\d+--|\*\*\d+\*\*)/;

export const LACKEY: Dialect = {
  name: 'Valgrind lackey trace',
  example: ' S 04222cac,8',
  parse(text: string): Access | null {
    const match = /^\s*([ilsm])\s+(?:0x)?([\da-f]+)\s*,\s*(\d+)\s*$/i.exec(text);
    return match && { kind: kindOf(match[1]!), address: match[2]!, bytes: Number(match[3]) };
  },
};

const DIN: Dialect = {
  name: 'Dinero din trace',
  example: '1 7fff00ac',
  parse(text: string): Access | null {
    const match = /^\s*([0-5])\s+(?:0x)?([\da-f]+)(?:\s|$)/i.exec(text);
    return match && { kind: DIN_LABELS[Number(match[1])]!, address: match[2]!, bytes: 1 };
  },
};

const PAGING: Dialect = {
  name: 'Paging trace',
  example: '0041f7a0 R',
  parse(text: string): Access | null {
    const match = /^\s*(?:0x)?([\da-f]+)\s+([rw])\s*$/i.exec(text);
    return match && { kind: kindOf(match[2]!), address: match[1]!, bytes: 1 };
  },
};

const EXTENDED_DIN: Dialect = {
  name: 'Dinero extended trace',
  example: 'w 00007FF0 8',
  parse(text: string): Access | null {
    // m, c and v are din's labels 3 to 5.
    const match = /^\s*(?:([rwi])|[mcv])\s+(?:0x)?([\da-f]+)\s+(?:0x)?([\da-f]+)(?:\s|$)/i.exec(text);
    return match && { kind: match[1] ? kindOf(match[1]) : 'other', address: match[2]!, bytes: parseInt(match[3]!, 16) };
  },
};

export const DIALECTS = [LACKEY, PAGING, DIN, EXTENDED_DIN];

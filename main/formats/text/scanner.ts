// Reads the fields of a plain line straight from its bytes, which is several times as fast as making strings of them.
// A method that does not find what it is asked for may leave `at` anywhere in the line.

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const ZERO = 48;
const LOWER_CASE = 0x20;
const MOST_EXACT_DIGITS = 15;
const MOST_LETTERS = 10;
/** Far below the limit on a line, so that whatever nears it is left to the general path. */
const MOST_BYTES = 1000;

export const NOT_FOUND = -1;

/** Of the digits 0 to 9 and the letters a to z in either case; NOT_FOUND for any other byte. */
const VALUES = Int8Array.from({ length: 256 }, (_, byte) =>
  byte < 128 && /[\da-z]/i.test(String.fromCharCode(byte)) ? parseInt(String.fromCharCode(byte), 36) : NOT_FOUND,
);

/** The number that word() gives for this word. NaN if it never would. */
export function keyOf(word: string): number {
  return /^[\da-z]+$/i.test(word) && word.length <= MOST_LETTERS ? parseInt(`1${word}`, 36) : NaN;
}

export function byteOf(character: string): number {
  return character.charCodeAt(0);
}

export class Scanner {
  at = 0;
  private start = 0;

  /** They must end with a line's end. */
  constructor(private readonly bytes: Uint8Array) {}

  beginLine(start: number): void {
    this.at = this.start = start;
  }

  take(byte: number): boolean {
    if (this.bytes[this.at] !== byte) return false;
    this.at++;
    return true;
  }

  /** In either case. */
  takeLetter(lowerCase: number): boolean {
    return this.take(lowerCase) || this.take(lowerCase - LOWER_CASE);
  }

  /** Whether there were any. */
  blanks(): boolean {
    const { bytes, at: first } = this;
    let at = first;
    while (bytes[at] === SPACE || bytes[at] === TAB) at++;
    return (this.at = at) > first;
  }

  /** Passes over them, and returns how many there were. */
  digits(base: 10 | 16): number {
    const { bytes, at: first } = this;
    let at = first;
    while (VALUES[bytes[at]!]! >>> 0 < base) at++;
    return (this.at = at) - first;
  }

  /** Passes over hex digits, of which the last three are the offset. Even 16 of them fit in the two numbers. */
  hexAddress(address: { page: number; offset: number }): void {
    const { bytes } = this;
    let { at } = this;
    let page = 0;
    let offset = 0;
    for (let digit; (digit = VALUES[bytes[at]!]!) >>> 0 < 16; at++) {
      page = page * 16 + (offset >> 8);
      offset = ((offset << 4) | digit) & 0xfff;
    }
    this.at = at;
    address.page = page;
    address.offset = offset;
  }

  atDigit(): boolean {
    return (this.bytes[this.at]! - ZERO) >>> 0 <= 9;
  }

  decimal(): number {
    const { bytes, at: first } = this;
    let at = first;
    let number = 0;
    for (let digit; (digit = bytes[at]! - ZERO) >= 0 && digit <= 9; at++) number = number * 10 + digit;
    this.at = at;
    return at > first && at - first <= MOST_EXACT_DIGITS ? number : NOT_FOUND;
  }

  /** Letters and digits, as their keyOf(). */
  word(): number {
    const { bytes, at: first } = this;
    let at = first;
    let key = 1;
    for (let value; (value = VALUES[bytes[at]!]!) !== NOT_FOUND; at++) key = key * 36 + value;
    this.at = at;
    return at - first <= MOST_LETTERS ? key : NOT_FOUND;
  }

  /** After any blanks. It is then at the start of the next line. */
  endOfLine(): boolean {
    this.blanks();
    if (this.at - this.start > MOST_BYTES) return false;
    return this.take(LF) || (this.take(CR) && this.take(LF));
  }
}

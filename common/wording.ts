import type { Stats } from './model.ts';

/** With thousands separators, the same in every locale. */
export function grouped(number: number | bigint): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(number: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(number)} ${number === 1 ? noun : plural}`;
}

/** "a, b and c", or "a, b and 7 more". */
export function listed(items: readonly (string | number)[], most = Infinity, conjunction = 'and'): string {
  const shown = items.length > most ? [...items.slice(0, most), `${grouped(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** Against one physical page for each virtual page in use, and a heap's whole pages. Never rounded up to a saving that was not made. */
export function percentSaved({ physicalPages, virtualPagesUsed }: Stats, wholePages = 0): number {
  return virtualPagesUsed === 0
    ? 0
    : Math.trunc((100 * (virtualPagesUsed - physicalPages)) / (virtualPagesUsed + wholePages));
}

/** Users' text with control characters made visible, so that it cannot steer a terminal or break a file format. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, (character) => (character === '\t' ? ' ' : '\ufffd'));
}

export function escapedForXml(text: string): string {
  return printable(text).replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function quoted(text: string): string {
  return `"${printable(text.length > 40 ? `${text.slice(0, 40)}…` : text)}"`;
}

/** In quotes that keep a shell from changing it. */
export function shellWord(text: string): string {
  return printable(/["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`);
}

export function hexAddress(address: bigint): string {
  return `0x${address.toString(16)}`;
}

export function asSentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}

export function inDesktopApp(what: string): string {
  return `${what} needs a real kernel, so it is only in the desktop app.`;
}

/** "slot 5", or "slots 5 to 9". */
export function slotSpan(first: number, count: number): string {
  return count === 1 ? `slot ${first}` : `slots ${first} to ${first + count - 1}`;
}

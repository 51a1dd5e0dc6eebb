// Heap logs in glibc's format, made up for the tests.

const hex = (number: number) => `0x${number.toString(16)}`;

function call(caller: string, address: number, size?: number) {
  return `@ ./app:(${caller}+0x1)[0x1] ${size === undefined ? `- ${hex(address)}` : `+ ${hex(address)} ${hex(size)}`}`;
}

/** Three small blocks that keep a page each, a buffer of two whole pages, and a double free on line 9. */
export const SMALL_HEAP = [
  '= Start',
  call('make_buffer', 0x20000, 0x2000),
  call('make_node', 0x10000, 104),
  call('make_text', 0x10070, 2000),
  call('make_node', 0x11100, 104),
  call('make_node', 0x12200, 104),
  call('drop_text', 0x10070),
  call('drop_node', 0x12200),
  call('drop_node', 0x12200),
  '',
].join('\n');

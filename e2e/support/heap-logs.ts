// Heap logs in glibc's format, made up for the tests and the manual's picture.
import { seeded } from '../../main/formats/script/workloads.ts';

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

/** A server that reads requests, keeps a little of each, and frees the rest. */
export function serverHeap(requests: number) {
  const random = seeded(3);
  const lines = ['= Start'];
  let top = 0x55550000;
  const allocate = (caller: string, size: number) => {
    const address = top;
    top += Math.ceil((size + 8) / 16) * 16;
    lines.push(call(caller, address, size));
    return address;
  };
  for (let table = 0; table < 6; table++) allocate('load_config', 6 * requests);
  const [bodies, sessions]: number[][] = [[], []];
  for (let request = 0; request < requests; request++) {
    bodies.push(allocate('read_request', 100 + random(500)));
    if (random(5) === 0) sessions.push(allocate('new_session', 48 + random(100)));
    if (random(14) === 0) allocate('intern_name', 16 + random(60));
  }
  for (const body of bodies) {
    lines.push(call('finish_request', body));
    if (random(12) === 0) allocate('append_log', 400);
  }
  while (sessions.length > 0) lines.push(call('end_session', sessions.splice(random(sessions.length), 1)[0]));
  return `${lines.join('\n')}\n`;
}

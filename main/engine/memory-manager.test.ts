import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BACKENDS, MAX_VALUE } from '../../common/model.ts';
import { POLICIES } from '../../common/policies.ts';
import { openEngine } from './addon.ts';
import { MemoryManager, type Options } from './index.ts';

function open(options?: Options) {
  const manager = new MemoryManager(options);
  onTestFinished(() => manager.close());
  return manager;
}

const bytesOf = (manager: MemoryManager) =>
  manager.getPhysicalPages().map(({ id, bytes }) => `${id} ${Buffer.from(bytes).toString('base64')}`);
const SETUPS = POLICIES.flatMap((policy) => BACKENDS.map((backend) => ({ policy, backend })));

describe.each(SETUPS)('under $policy on $backend', (setup) => {
  test('a conflict moves the page that asked, and says what it did', () => {
    const manager = open(setup);
    manager.allocateSlot(0, 5, 42);
    manager.allocateSlot(1, 2, MAX_VALUE);
    expect(manager.allocateSlot(1, 5, 43)).toEqual({
      outcome: 'conflict',
      blocker: 0,
      from: 0,
      to: 1,
      slotsMoved: 1,
      pageCreated: true,
      pageReleased: false,
    });
    expect(manager.getPhysicalPages().map(({ slots }) => slots)).toEqual([
      [{ slot: 5, owner: 0, value: 42 }],
      [
        { slot: 2, owner: 1, value: MAX_VALUE },
        { slot: 5, owner: 1, value: 43 },
      ],
    ]);
    expect([...manager.getPhysicalPages()[1].bytes.subarray(40, 48)]).toEqual([1, 0x80, 43, 0, 0, 0, 0, 0]);
    expect(manager.getPageTable().slice(0, 3)).toEqual([0, 1, 0]);
    expect(manager.setSlot(2, 5, 1)).toMatchObject({ outcome: 'miss', blocker: 0 });
  });

  test('it agrees with a plain map, and undo restores every byte', () => {
    const operation = fc.tuple(
      fc.constantFrom('alloc', 'alloc', 'set', 'free', 'free', 'compact'),
      fc.nat(5),
      fc.nat(3),
      fc.nat(),
    );
    const property = fc.property(fc.array(operation, { maxLength: 80, size: 'max' }), (operations) => {
      const manager = open({ ...setup, pages: 6, slots: 4, journal: true });
      const model = new Map<number, number>();
      const history = operations.map(([kind, page, slot, value]) => {
        const before = bytesOf(manager);
        const key = page * 4 + slot;
        if (kind === 'alloc') manager.allocateSlot(page, slot, value);
        if (kind === 'set') manager.setSlot(page, slot, value);
        if (kind === 'free') manager.freeSlot(page, slot);
        if (kind === 'compact') manager.compact();
        if (kind === 'alloc' || (kind === 'set' && model.has(key))) model.set(key, value);
        if (kind === 'free') model.delete(key);
        const keys = [...Array(24).keys()];
        expect(keys.map((each) => manager.getSlot(each >> 2, each & 3))).toEqual(
          keys.map((each) => model.get(each) ?? null),
        );
        return before;
      });
      for (const before of history.reverse()) expect([manager.undo(), bytesOf(manager)]).toEqual([true, before]);
      expect(manager.undo()).toBe(false);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

test("a slot's address survives a remap on the aliased backend alone", () => {
  const stays = BACKENDS.map((backend) => {
    const manager = open({ backend });
    manager.allocateSlot(0, 5);
    manager.allocateSlot(1, 2);
    const before = manager.getSlotAddress(1, 2);
    manager.allocateSlot(1, 5);
    return manager.getSlotAddress(1, 2) === before;
  });
  expect(stays).toEqual([false, true]);
});

test('compact says when it is optimal', () => {
  const manager = open();
  for (let page = 0; page < 6; page++) manager.allocateSlot(page, page % 2);
  expect(manager.compact()).toMatchObject({ pagesBefore: 5, pagesAfter: 3, optimal: true });
});

test('misuse names the range and changes nothing', () => {
  const manager = open({ pages: 8, slots: 16 });
  expect(() => manager.allocateSlot(8, 0)).toThrow(
    new RangeError('page 8 is out of range: use a whole number from 0 to 7'),
  );
  for (const bad of [-1, 16, 1.5, NaN, Infinity, 2 ** 32]) expect(() => manager.getSlot(0, bad)).toThrow(RangeError);
  expect(() => manager.allocateSlot(0, 0, 2 ** 48)).toThrow(RangeError);
  for (const bad of ['1', null, undefined, 1n, {}])
    expect(() => manager.setSlot(0, 0, bad as never)).toThrow(TypeError);
  expect(() => manager.undo()).toThrow(/journal/);
  expect(manager.getStats().slotsUsed).toBe(0);
  for (const bad of [{ pages: 0 }, { pages: 16_777_217 }, { slots: 24 }, { policy: 'worst-fit' }])
    expect(() => open(bad as never)).toThrow(RangeError);
  for (const bad of [null, 5, { page: 5 }, { pages: '5' }, { journal: 1 }])
    expect(() => open(bad as never)).toThrow(TypeError);
});

test('close can be repeated, and every other call then throws', () => {
  const manager = open();
  manager.close();
  manager.close();
  expect(() => manager.getSlot(0, 0)).toThrow(expect.objectContaining({ code: 'SLOTSCOPE_CLOSED' }));
  expect(() => manager.getPhysicalPages()).toThrow('closed');
});

test('no arguments can crash the addon, or leave it unusable', async () => {
  const engine = openEngine({ pages: 8, slots: 8, policy: 'first-fit', backend: 'aliased' }, true);
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(engine)).filter(
    (name) => !/^(constructor|close)|InBackground/.test(name),
  );
  const argument = fc.oneof(
    { weight: 4, arbitrary: fc.nat(9) },
    fc.anything({ withTypedArray: true, withBigInt: true }),
  );
  const column = fc.uint16Array({ minLength: 4, maxLength: 4, max: 9 });
  const batch = fc.tuple(
    fc.nat(2),
    fc.nat(5),
    fc.uint8Array({ minLength: 4, max: 9 }),
    column,
    column,
    fc.float64Array({ minLength: 4 }),
    fc.uint8Array({ minLength: 4 }),
    ...Array.from({ length: 6 }, () => column),
  );
  const call = fc.oneof(
    fc.tuple(fc.constantFrom(...methods), fc.array(argument, { maxLength: 4 })),
    fc.tuple(fc.constant('run'), batch),
  );
  for (const [name, args] of fc.sample(call, { seed: 2, numRuns: 20_000 })) {
    try {
      Reflect.apply(Reflect.get(engine, name) as () => unknown, engine, args);
    } catch (error) {
      expect(error instanceof TypeError || error instanceof RangeError).toBe(true);
    }
  }
  const compacting = engine.compactInBackground();
  expect(() => engine.allocateSlot(0, 0)).toThrow('busy');
  await compacting;
  expect(() => engine.stats.call({})).toThrow(TypeError);
  engine.allocateSlot(1, 1, 77);
  expect(engine.getSlot(1, 1)).toBe(77);
  engine.close();
});

test('a block is one operation, with one event and one undo', () => {
  const manager = new MemoryManager({ pages: 4, slots: 16, policy: 'first-fit', journal: true });
  manager.allocateBlock(0, 6, 2, 1);
  manager.allocateBlock(1, 0, 3);
  expect(manager.allocateBlock(1, 2, 8, 9)).toMatchObject({ outcome: 'conflict', blocker: 0, to: 1, slotsMoved: 3 });
  expect([1, 2, 9, 10].map((slot) => manager.getSlot(1, slot))).toEqual([0, 9, 9, null]);
  expect(manager.freeBlock(1, 0, 16)).toMatchObject({ outcome: 'freed', pageReleased: true });
  manager.undo();
  manager.undo();
  expect([manager.getSlot(1, 2), manager.getStats()]).toMatchObject([0, { slotsUsed: 5, physicalPages: 1 }]);
  expect(() => manager.allocateBlock(0, 10, 7)).toThrow('count 7 is out of range: from slot 10, use 1 to 6');
  expect(() => manager.freeBlock(0, 10, 0)).toThrow(RangeError);
  manager.close();
});

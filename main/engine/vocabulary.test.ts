import { expect, test } from 'vitest';
import * as model from '../../common/model.ts';
import { Op, OPERATIONS } from '../../common/operations.ts';
import { POLICIES } from '../../common/policies.ts';
import { loadAddon } from './addon.ts';

test('C++ and TypeScript agree on every list and limit', () => {
  expect(loadAddon().vocabulary).toEqual({
    policies: POLICIES,
    backends: Object.fromEntries(model.BACKENDS.map((name, code) => [name, code])),
    ops: Op,
    outcomes: model.Outcome,
    phases: { ...model.Phase, Whole: undefined },
    pageBytes: model.PAGE_BYTES,
    maxSlots: model.MAX_SLOTS,
    maxPages: model.MAX_PAGES,
    maxValue: model.MAX_VALUE,
    occupied: model.OCCUPIED,
    noPage: model.NO_PAGE,
    bankPages: model.BANK_PAGES,
    physicalPerBank: model.PHYSICAL_PER_BANK,
    maxPhysicalPages: model.MAX_PHYSICAL_PAGES,
  });
  expect(OPERATIONS.map(({ code }) => code)).toEqual([...OPERATIONS.keys()]);
});

// What is said of each policy. Its search is a file in native/core/policies, listed there in this order.

export interface PolicyRecord {
  /** Where a page in conflict moves to, as a worksheet states the rule. */
  rule: string;
  /** Null if it never looks at the pages that exist. */
  search: {
    /** The page that it takes is "the … that fits". */
    takes: string;
    /** Whether it must try every page, or can stop at the one that it takes. */
    triesAll: boolean;
  } | null;
}

const RECORDS = {
  fresh: { rule: 'a new page', search: null },
  'first-fit': {
    rule: 'the lowest-numbered page that fits, or else a new one',
    search: { takes: 'first', triesAll: false },
  },
  'best-fit': {
    rule: 'the fullest page that fits (the lowest-numbered of equals), or else a new one',
    search: { takes: 'fullest', triesAll: true },
  },
} satisfies Record<string, PolicyRecord>;

export type Policy = keyof typeof RECORDS;
export const POLICIES = Object.keys(RECORDS) as readonly Policy[];
export const POLICY: Record<Policy, PolicyRecord> = RECORDS;

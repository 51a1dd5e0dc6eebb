// The commands of a script, and the operations that its steps are. The codes are those of native/core/steps.h.

interface CommandRecord {
  /** What follows the word, in each of its forms. */
  forms: [string, ...string[]];
  kind: 'step' | 'setting' | 'note' | 'lesson';
}

const COMMAND_RECORDS = {
  alloc: { kind: 'step', forms: ['PAGE SLOT [VALUE]'] },
  get: { kind: 'step', forms: ['PAGE SLOT'] },
  set: { kind: 'step', forms: ['PAGE SLOT VALUE'] },
  free: { kind: 'step', forms: ['PAGE SLOT'] },
  'alloc-block': { kind: 'step', forms: ['PAGE FIRST..LAST [VALUE]'] },
  'free-block': { kind: 'step', forms: ['PAGE FIRST..LAST'] },
  compact: { kind: 'step', forms: [''] },
  expect: { kind: 'step', forms: ['PAGE SLOT VALUE', 'PAGE SLOT empty', 'physical COUNT'] },
  note: { kind: 'note', forms: ['TEXT'] },
  pages: { kind: 'setting', forms: ['COUNT'] },
  slots: { kind: 'setting', forms: ['COUNT'] },
  policy: { kind: 'setting', forms: ['NAME'] },
  backend: { kind: 'setting', forms: ['NAME'] },
  title: { kind: 'lesson', forms: ['TEXT'] },
  ask: { kind: 'lesson', forms: ['TEXT'] },
  challenge: { kind: 'lesson', forms: ['CONDITION: TEXT'] },
  hint: { kind: 'lesson', forms: ['TEXT'] },
  solution: { kind: 'lesson', forms: ['STEP'] },
} satisfies Record<string, CommandRecord>;

export type Command = keyof typeof COMMAND_RECORDS;
export const COMMANDS = Object.keys(COMMAND_RECORDS) as readonly Command[];
export const COMMAND: Record<Command, CommandRecord> = COMMAND_RECORDS;

type CommandOfKind<Kind> = {
  [Name in Command]: (typeof COMMAND_RECORDS)[Name]['kind'] extends Kind ? Name : never;
}[Command];

export type Setting = CommandOfKind<'setting'>;
export type LessonCommand = CommandOfKind<'lesson'>;

export function isSetting(command: Command): command is Setting {
  return COMMAND[command].kind === 'setting';
}

export function isLessonCommand(command: Command): command is LessonCommand {
  return COMMAND[command].kind === 'lesson';
}

export const Op = {
  Alloc: 0,
  AllocWithoutValue: 1,
  Get: 2,
  Set: 3,
  Free: 4,
  Compact: 5,
  ExpectValue: 6,
  ExpectEmpty: 7,
  ExpectPhysical: 8,
  AllocBlock: 9,
  AllocBlockWithoutValue: 10,
  FreeBlock: 11,
} as const;

/** In order: the command, the `keyword` if it names no slot, the page and slot, the `keyword` if it does, the number. */
export interface Operation {
  code: number;
  command: Command;
  /** False for a step that is about the whole memory. */
  namesASlot: boolean;
  /** Its range of slots is one step, and not one for each. */
  block?: true;
  keyword?: string;
  /** What its last number is, if it has one. */
  number: 'value' | 'count' | null;
}

const RECORDS: Record<keyof typeof Op, Omit<Operation, 'code'>> = {
  Alloc: { command: 'alloc', namesASlot: true, number: 'value' },
  AllocWithoutValue: { command: 'alloc', namesASlot: true, number: null },
  Get: { command: 'get', namesASlot: true, number: null },
  Set: { command: 'set', namesASlot: true, number: 'value' },
  Free: { command: 'free', namesASlot: true, number: null },
  Compact: { command: 'compact', namesASlot: false, number: null },
  ExpectValue: { command: 'expect', namesASlot: true, number: 'value' },
  ExpectEmpty: { command: 'expect', namesASlot: true, keyword: 'empty', number: null },
  ExpectPhysical: { command: 'expect', namesASlot: false, keyword: 'physical', number: 'count' },
  AllocBlock: { command: 'alloc-block', namesASlot: true, block: true, number: 'value' },
  AllocBlockWithoutValue: { command: 'alloc-block', namesASlot: true, block: true, number: null },
  FreeBlock: { command: 'free-block', namesASlot: true, block: true, number: null },
};

/** By code. */
export const OPERATIONS: readonly Operation[] = (Object.keys(Op) as (keyof typeof Op)[]).map((name) => ({
  code: Op[name],
  ...RECORDS[name],
}));

export function namesASlot(op: number): boolean {
  return OPERATIONS[op]!.namesASlot;
}

export function allocates(op: number): boolean {
  return OPERATIONS[op]!.command.startsWith('alloc');
}

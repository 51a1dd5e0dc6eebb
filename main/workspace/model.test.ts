// Seeded users who never wait, on a host whose work ends in a seeded order, against a plain model of what they asked.
import { expect, test } from 'vitest';
import { NO_FOCUS } from '../../common/diagram.ts';
import type { Navigation } from '../../common/ipc.ts';
import { POLICIES, type Policy } from '../../common/policies.ts';
import { seeded, type Random } from '../formats/script/workloads.ts';
import { FakeApp } from '../test/fake-app.ts';

const PATH = '/disk/a.slots';
const BASE_STEPS = 1200;
const SCRIPT = 'pages 40\nalloc 0..39 0..29 1\n';
const IMPORT = `page,slot\n${Array.from({ length: BASE_STEPS }, (_, at) => `${Math.floor(at / 30)},${at % 30}`).join('\n')}`;
const ACTIONS = 60;

/** Every edit and command carries a number of its own, by which it can be found again. */
function tokensIn(text = '') {
  return [...text.matchAll(/\b7\d{5}\b/g)].map(([token]) => token);
}

class User {
  readonly random: Random;
  /** The model: the place and policy last asked for, each command by its step, and all that was accepted. */
  step = 0;
  policy: Policy = 'fresh';
  readonly commands: (string | null)[] = Array<null>(BASE_STEPS).fill(null);
  readonly accepted: string[] = [];
  readonly saves: { tokens: string[]; settled: Promise<unknown> }[] = [];
  exports = 0;
  /** What the editor shows, which lags behind the document. */
  private editor: string;
  private issued = 700_000;
  private outside: string | undefined;

  constructor(
    readonly app: FakeApp,
    seed: number,
    readonly faults: boolean,
  ) {
    this.random = seeded(seed);
    this.editor = app.text;
    app.host.choose = this.random;
    app.host.answers = { open: null, save: '/disk/out.*', unsaved: 'save', replace: true };
    app.host.show = () => this.checkSavedMeansInTheFile();
  }

  readonly violations: string[] = [];

  get held() {
    const { app } = this;
    return tokensIn(app.view.document.editable ? app.text : app.steps.join('\n'));
  }

  async act() {
    const { app, random } = this;
    const actions = [
      () => this.type(),
      () => (this.editor = app.text),
      () => this.command(),
      () => app.ask.seek((this.step = random(BASE_STEPS))),
      () => this.go('step', Math.min(this.commands.length, this.step + 1)),
      () => this.go('back', Math.max(0, this.step - 1)),
      () => this.go('continue', this.commands.length),
      () => app.ask.setPolicy((this.policy = POLICIES[random(POLICIES.length)])),
      () => app.ask.compareWith(random(2) ? 'best-fit' : null),
      () => this.saves.push({ tokens: [...this.accepted], settled: app.ask.save() }),
      () => (this.exports++, random(2) ? app.ask.exportCsv() : app.ask.exportSvg('mapping', NO_FOCUS, false, false)),
      () => this.faults && (app.host.failWrites = !app.host.failWrites),
      () => this.faults && this.editOutside(),
    ];
    const action: () => unknown = actions[random(actions.length)];
    action();
    await app.host.turns([0, 1, 3, 30][random(4)]);
    app.host.advance([0, 0, 100, 300][random(4)]);
  }

  private go(navigation: Navigation, step: number) {
    this.step = step;
    return this.app.ask.navigate(navigation);
  }

  private token() {
    this.accepted.push(String(++this.issued));
    return String(this.issued);
  }

  private type() {
    if (!this.app.view.document.editable) return;
    const base = this.editor;
    this.editor = this.random(2) ? `# ${this.token()}\n${base}` : `${base}# ${this.token()}\n`;
    this.app.type(this.editor, base);
  }

  private command() {
    const token = this.token();
    this.commands.splice(this.step++, 0, token);
    return this.app.ask.runCommand(`set 0 0 ${token}`);
  }

  /** Another editor adds a comment to whatever the file holds, which moves no step. */
  private editOutside() {
    const { app } = this;
    if (app.view.document.editable) app.disk.put(PATH, (this.outside = `# outside\n${app.disk.text(PATH)}`));
  }

  private checkSavedMeansInTheFile() {
    const { app } = this;
    const { editable, dirty } = app.view.document;
    if (dirty) return;
    const onDisk = app.disk.text(editable ? PATH : '/disk/out.slots');
    const inFile = editable ? app.text === onDisk || onDisk === this.outside : true;
    if (!inFile || this.held.some((token) => !onDisk?.includes(token))) this.violations.push(app.text);
  }
}

const cases = Array.from({ length: 120 }, (_, seed) => ({ seed, imported: seed % 3 === 0, faults: seed % 2 === 0 }));

test.each(cases.slice(0, 24))('nothing is lost with seed $seed', losesNothing);
test.each(cases.slice(24))('nothing is lost with seed $seed', { tags: 'slow' }, losesNothing);

async function losesNothing({ seed, imported, faults }: (typeof cases)[number]) {
  const app = await FakeApp.showing(imported ? IMPORT : SCRIPT);
  const user = new User(app, seed, faults);
  for (let action = 0; action < ACTIONS; action++) await user.act();

  // A third close in the thick of it, a third are killed at rest, and a third do both in turn.
  const ending = user.random(3);
  if (ending > 0) await app.host.rest();
  if (ending !== 1) {
    const closed = await app.after(app.controller.close());
    if (!closed) {
      expect([faults, app.view.problem?.severity]).toEqual([true, 'error']);
      app.host.failWrites = false;
      expect(await app.after(app.controller.close())).toBe(true);
    }
    if (!imported) expect(tokensIn(app.disk.text(PATH)).sort()).toEqual(user.accepted);
  }
  expect(user.violations).toEqual([]);
  expect(user.held.sort()).toEqual(user.accepted);

  await Promise.all(user.saves.map(({ settled }) => settled));
  if (!faults) {
    const scripts = app.host.written.filter(({ path }) => path.endsWith('.slots'));
    user.saves.forEach(({ tokens }, at) => expect(tokensIn(scripts[at].text)).toEqual(expect.arrayContaining(tokens)));
    expect(app.host.written.length - scripts.length).toBe(user.exports);
  }

  const next = await app.relaunch();
  for (const { view, steps } of [app, next]) {
    expect([view.step, view.runs[0].policy]).toEqual([user.step, user.policy]);
    expect(steps.map((step) => tokensIn(step)[0] ?? null)).toEqual(user.commands);
  }
  expect(tokensIn(next.text)).toEqual(tokensIn(app.text));
  expect(app.host.enginesOpen).toBe(app.view.runs.length);
}

// Seeks in the real app, against the same in the core alone and in the web page.
import type { Policy } from '../../common/policies.ts';
import { Run, settingsFor } from '../../main/debugger/run/run.ts';
import { StepLog } from '../../main/debugger/run/step-log.ts';
import { readFile } from '../../main/formats/read.ts';
import { seeded } from '../../main/formats/script/workloads.ts';
import { Pacer } from '../../main/host/pacer.ts';
import { node } from '../../main/node/machine.ts';
import { launchChromium, WebPage } from '../support/web-page.ts';
import { figure, MILLION_STEPS, quantile, target, type Row } from './measure.ts';
import { charted, timesToDraw } from './probes.ts';

const random = seeded(1);
/** End to end in both directions, and then anywhere. */
export const SEEKS = [MILLION_STEPS.steps, 0, ...Array.from({ length: 58 }, () => random(MILLION_STEPS.steps))];
/** A median needs fewer than a 95th percentile does. */
const SEEKS_IN_PAGE = 21;

/** Each seek is set against its own counterpart, since they differ in length. */
function medianTarget(what: string, most: number, times: number[], against: number[]): Row {
  const ratios = times.map((ms, at) => ms / against[at]!);
  return target(what, most, quantile(ratios, 0.5), ' ×', `${figure(quantile(times, 0.5))} ms`);
}

/** `drawn` has the desktop app's times for SEEKS. */
export async function againstCore(drawn: number[], path: string, policy: Policy): Promise<Row> {
  const { program } = await readFile(node, path, path);
  const engine = node.openEngine(settingsFor(program, { policy }), true);
  const stepLog = new StepLog(program);
  let done = 0;
  const inCore = SEEKS.map((step) => {
    const start = performance.now();
    for (; done < step; done = engine.progress()) stepLog.runBatch(engine, done, step);
    for (; done > step; done -= engine.progress()) engine.undo(done - step);
    return performance.now() - start;
  });
  engine.close();
  return medianTarget(`${policy}: the median seek, against the core alone`, 1.5, drawn, inCore);
}

export async function againstPage(drawn: number[], path: string, policy: Policy, folder: string): Promise<Row> {
  const browser = await launchChromium();
  try {
    const page = await WebPage.load(await browser.newContext({ viewport: { width: 1440, height: 900 } }), folder);
    await page.choose('Policy', policy);
    await page.open(path);
    await charted(page);
    const inPage = (await timesToDraw(page, SEEKS.slice(0, SEEKS_IN_PAGE))).map((time) => time.drawn);
    return medianTarget(`${policy}: the same in the web page, against the desktop`, 3, inPage, drawn);
  } finally {
    await browser.close();
  }
}

/** What it costs to be able to seek. */
export async function bytesForEachStep(path: string): Promise<Row> {
  const { program } = await readFile(node, path, path);
  const run = new Run(node, program, settingsFor(program, { policy: 'first-fit' }), true);
  await run.advanceTo(program.length, new Pacer(node.clock));
  const columns = [program, run.stepLog].flatMap(Object.values).filter((value) => ArrayBuffer.isView(value));
  const bytes = columns.reduce((total, { byteLength }) => total + byteLength, run.engine.resources().journalBytes);
  await run.close();
  return target('Memory for the program, journal and timeline', 64, bytes / program.length, ' bytes a step');
}

// The debugger: one program, run once or under two policies at once, with breakpoints and perhaps a quiz.
import type { Move } from '../../common/ipc.ts';
import { Phase, type Policy } from '../../common/model.ts';
import type { Prediction, QuizView, Work } from '../../common/view.ts';
import type { Program } from '../formats/program.ts';
import { Breakpoints } from './breakpoints.ts';
import { continueTo, destinationOf, findAhead, leaderOf, type Destination } from './navigation.ts';
import { Pacer } from './pacer.ts';
import { isQuestion, judge } from './quiz.ts';
import { Run, settingsFor, type Choices, type Runs } from './run.ts';
import { Survey } from './survey.ts';
import { TaskQueue } from './task-queue.ts';

export interface Setup {
  program: Program;
  choices: Choices;
  /** The policy to compare with. */
  rival: Policy | null;
}

export interface Reload extends Partial<Setup> {
  /** Where to go; by default, the current step and phase. */
  step?: number;
  phase?: number;
  /** Called at the moment that the new run replaces the old. */
  onSwitch?: () => void;
}

function openRuns({ program, choices, rival }: Setup): Runs {
  const settings = settingsFor(program, choices);
  const run = new Run(program, settings, true);
  try {
    // Only the first run's mappings are shown, so the second does not spend the process's budget of them.
    return rival === null ? [run] : [run, new Run(program, { ...settings, policy: rival, backend: 'anonymous' }, true)];
  } catch (error) {
    run.engine.close();
    throw error;
  }
}

export class Session {
  runs: Runs;
  surveys: Survey[] = [];
  breakpoints = new Breakpoints();
  quiz: QuizView | null = null;
  stop: string | null = null;
  /** Counts the programs and settings that have been loaded. */
  generation = 0;
  /** A survey that the user stopped goes on after their next move. */
  private surveyStopped = false;
  private readonly moving: TaskQueue;
  private readonly surveying: TaskQueue;

  /** `onError` gets the failures of background work; every other failure rejects the call that caused it. */
  constructor(
    private setup: Setup,
    onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {
    this.moving = new TaskQueue(onChange);
    this.surveying = new TaskQueue(onChange, this.moving);
    this.runs = openRuns(setup);
    this.restartSurveys();
  }

  get run(): Run {
    return this.runs[0];
  }

  get work(): Work | null {
    return this.moving.work ?? this.surveying.work;
  }

  /** While this is set, the memory cannot be read. */
  get busy(): Promise<unknown> | undefined {
    return this.runs.find(({ busy }) => busy !== undefined)?.busy;
  }

  /** Runs `read` as soon as the memory can be read. */
  async whenReadable<Result>(read: () => Result): Promise<Awaited<Result>> {
    while (this.busy) await this.busy;
    return await read();
  }

  /** How many steps' outcomes may be shown. A quiz keeps the future to itself. */
  get revealed(): number {
    return this.quiz ? this.run.stepsDone : Infinity;
  }

  /**
   * Starts again with another program or other settings. `plan` runs once all earlier moves have ended, and may give
   * null to leave things as they are. If the new memory is refused, the old run stays.
   */
  async reload(plan: (current: Setup, run: Run) => Reload | null | Promise<Reload | null>): Promise<void> {
    await this.moving.run('Running', async (pacer) => {
      const planned = await plan(this.setup, this.run);
      if (planned === null) return;
      const { step = this.run.step, phase = leaderOf(this.runs).phase, onSwitch, ...change } = planned;
      const setup = { ...this.setup, ...change };
      const old = this.runs;
      this.runs = openRuns(setup);
      this.setup = setup;
      this.generation++;
      this.quiz = null;
      onSwitch?.();
      this.restartSurveys();
      await Promise.all(old.map((run) => run.close()));
      await this.arrive({ step, phase }, pacer);
    });
  }

  async move(move: Move): Promise<void> {
    await this.navigate((pacer) => destinationOf(move, this.runs, this.breakpoints, pacer));
  }

  async seek(step: number): Promise<void> {
    await this.navigate(() => ({ step }));
  }

  async showPhase(phase: number): Promise<void> {
    await this.navigate(() => ({ step: this.run.step, phase }));
  }

  /** False once playing should end. */
  async play(steps: number): Promise<boolean> {
    const arrived = await this.navigate((pacer) => {
      const { stepsDone, program } = leaderOf(this.runs);
      return continueTo(this.runs, Math.min(program.length, stepsDone + steps), this.breakpoints, pacer);
    });
    return arrived && this.stop === null && this.run.step < this.run.program.length;
  }

  interrupt(): void {
    this.moving.stop();
    this.surveyStopped ||= this.surveying.work !== null;
    if (this.surveyStopped) this.surveying.stop();
  }

  setBreakpoints(breakpoints: Breakpoints): void {
    this.breakpoints = breakpoints;
    this.restartSurveys();
  }

  async startQuiz(): Promise<void> {
    if (this.runs.length > 1) await this.reload(() => ({ rival: null }));
    this.quiz = { question: null, result: null, right: 0, asked: 0 };
    await this.nextQuestion();
  }

  async nextQuestion(): Promise<void> {
    await this.moving.run('Running', async (pacer) => {
      const { run, quiz } = this;
      if (quiz === null || quiz.question !== null) return;
      const { program } = run;
      // A quiz begun at the end of the program asks about it from the start.
      if (quiz.asked === 0 && (await findAhead([run], program.length, isQuestion, pacer)) === null) {
        await this.arrive({ step: 0 }, pacer);
      }
      const step = await findAhead([run], program.length, isQuestion, pacer);
      if (step !== null) await this.arrive({ step: step - 1 }, pacer);
      quiz.result = null;
      quiz.question = step === null ? null : { step, page: program.page[step - 1]!, slot: program.slot[step - 1]! };
    });
  }

  async answerQuiz(prediction: Prediction): Promise<void> {
    await this.moving.run('Running', async (pacer) => {
      const { quiz } = this;
      if (!quiz?.question) return;
      await this.arrive({ step: quiz.question.step }, pacer);
      quiz.result = judge(this.run.trace, quiz.question.step - 1, prediction);
      quiz.question = null;
      quiz.asked++;
      if (quiz.result.every(({ right }) => right)) quiz.right++;
    });
  }

  /** Holds the run still while `task` reads it. */
  whileStill<Result>(label: string, task: (run: Run, pacer: Pacer) => Promise<Result>): Promise<Result | undefined> {
    return this.moving.run(label, (pacer) => task(this.run, pacer));
  }

  /** True if it got there. A quiz moves by its own questions only. */
  private async navigate(choose: (pacer: Pacer) => Destination | Promise<Destination>): Promise<boolean> {
    const arrived = await this.moving.run('Running', async (pacer) => {
      if (this.quiz !== null) return false;
      await this.arrive(await choose(pacer), pacer);
      return true;
    });
    if (arrived && this.surveyStopped) this.survey();
    return arrived === true;
  }

  private async arrive({ step, phase = Phase.Whole, stop }: Destination, pacer: Pacer): Promise<void> {
    const target = Math.max(0, Math.min(step, this.run.program.length));
    this.stop = null;
    try {
      for (const run of this.runs) await run.moveTo(target, phase, pacer);
    } catch (error) {
      // Compared runs are always shown at one step.
      const reached = this.runs.find((run) => run.step !== target)?.step ?? target;
      for (const run of this.runs) if (run.step !== reached) await run.moveTo(reached, Phase.Whole, new Pacer());
      throw error;
    }
    this.stop = stop ?? null;
  }

  private restartSurveys(): void {
    this.surveying.stop();
    this.surveys = this.runs.map((run) => new Survey(run, this.breakpoints));
    this.survey();
  }

  private survey(): void {
    const { surveys } = this;
    this.surveyStopped = false;
    this.surveying
      .run('Charting the run', async (pacer) => {
        for (const survey of surveys) if (surveys === this.surveys) await survey.complete(pacer);
      })
      .catch(this.onError);
  }
}

// A quiz moves by its own questions only. If the way to one is stopped, the quiz ends.
import { openQuestion, type Prediction, type Question, type QuizView } from '../../common/view.ts';
import { atStep } from '../debugger/navigation.ts';
import { answerTo, judge, questionsFrom } from '../debugger/quiz.ts';
import { Session } from '../debugger/session.ts';
import { Pilot } from './pilot.ts';

async function reach(pilot: Pilot, step: number): Promise<boolean> {
  pilot.goTo(atStep(step));
  const arrived = await pilot.arrived();
  if (!arrived) endQuiz(pilot);
  return arrived;
}

async function ask(pilot: Pilot, quiz: QuizView, [question, ...waiting]: Question[]): Promise<void> {
  if (question === undefined || (await reach(pilot, question.step - 1)))
    pilot.session.quiz = { ...quiz, question: question ?? null, result: null, waiting };
}

/** Those of the quiz that is on, or else those that one would ask from here. */
export function questionsOf({ quiz, run }: Readonly<Session>): Question[] {
  if (quiz === null) return questionsFrom(run.ledger, run.stepsDone);
  const all = [...quiz.answers, ...(quiz.question ? [quiz.question] : []), ...quiz.waiting];
  return [...new Map(all.map((question) => [question.number, question])).values()].sort((a, b) => a.number - b.number);
}

export async function startQuiz(pilot: Pilot): Promise<void> {
  if (pilot.session.runs.length > 1) pilot.choose({ rival: null });
  await pilot.arrived();
  endQuiz(pilot);
  const questions = questionsOf(pilot.session);
  await ask(pilot, { total: questions.length, question: null, result: null, waiting: [], answers: [] }, questions);
}

export async function nextQuestion(pilot: Pilot): Promise<void> {
  const { quiz } = pilot.session;
  if (quiz?.result) await ask(pilot, quiz, quiz.waiting);
}

/** From the review, it asks the missed questions again, under their own numbers. */
export async function retryQuiz(pilot: Pilot): Promise<void> {
  const { quiz } = pilot.session;
  if (quiz?.question === null)
    await ask(
      pilot,
      quiz,
      quiz.answers.filter(({ right }) => !right),
    );
}

export async function answerQuiz(pilot: Pilot, prediction: Prediction): Promise<void> {
  const { session } = pilot;
  const { quiz } = session;
  const question = openQuestion(quiz);
  if (!quiz || !question || !(await reach(pilot, question.step))) return;
  const { ledger } = session.run;
  const result = judge(ledger, question.step - 1, prediction);
  const answer = {
    ...question,
    right: result.every(({ right }) => right),
    answer: answerTo(ledger, question.step - 1),
  };
  const answers = [...quiz.answers.filter(({ number }) => number !== question.number), answer];
  session.quiz = { ...quiz, result, answers: answers.sort((a, b) => a.number - b.number) };
}

export function endQuiz(pilot: Pilot): void {
  pilot.session.quiz = null;
}

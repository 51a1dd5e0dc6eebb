// What a script's title, ask, challenge, hint and solution lines say.

export interface LessonLines {
  title: string | null;
  /** By the index of the step that each comes before. */
  asks: Map<number, string>;
  challenge: { condition: string; text: string; hint: string | null; solution: string[] } | null;
}

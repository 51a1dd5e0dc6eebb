<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import X from '@lucide/svelte/icons/x';
  import type { QuizView } from '../../common/view.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import Question from './Question.svelte';

  const { quiz }: { quiz: QuizView } = $props();

  function focusOnce(button: HTMLElement): void {
    button.focus();
  }
</script>

<div class="section scrolls">
  <div class="heading">
    <h2>Quiz under {app.view.runs[0].policy}</h2>
    <span role="status" aria-label="Score"><b>{quiz.right}</b> of <b>{quiz.asked}</b> right</span>
  </div>
  {#if quiz.question}
    {#key quiz.question.step}<Question {...quiz.question} />{/key}
  {:else if quiz.result}
    <p class="verdict" role="alert">{quiz.result.every(({ right }) => right) ? 'Right.' : 'Not quite.'}</p>
    <ul aria-label="Your answer">
      {#each quiz.result as { question, given, actual, right } (question)}
        <li>
          <span class={right ? 'good' : 'bad'}>
            {#if right}<Check size={16} aria-label="Right" />{:else}<X size={16} aria-label="Wrong" />{/if}
          </span>
          <span>
            {question}: <b>{actual}</b>{#if !right}<br /><span class="muted">You said {given}</span>{/if}
          </span>
        </li>
      {/each}
    </ul>
    <button class="control primary" {@attach focusOnce} onclick={() => bridge.nextQuestion()}>Next question</button>
  {:else}
    <p class="verdict" role="alert">
      {quiz.asked === 0
        ? 'This program has no allocation to ask about.'
        : `Finished, with ${quiz.right} of ${quiz.asked} right.`}
    </p>
  {/if}
  <button class="control" onclick={() => bridge.endQuiz()}>End quiz</button>
</div>

<style>
  .section {
    gap: 14px;
  }
  .heading {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
  }
  .verdict {
    font-size: 16px;
    font-weight: 600;
  }
  li {
    display: flex;
    gap: 8px;
    padding: 3px 0;
  }
  li > :first-child {
    flex: none;
    padding-top: 2px;
  }
</style>

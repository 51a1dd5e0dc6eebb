<script lang="ts">
  import ArrowDownToDot from '@lucide/svelte/icons/arrow-down-to-dot';
  import ChevronLast from '@lucide/svelte/icons/chevron-last';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Columns2 from '@lucide/svelte/icons/columns-2';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import GraduationCap from '@lucide/svelte/icons/graduation-cap';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { BACKENDS, Phase } from '../../common/model.ts';
  import { POLICIES } from '../../common/policies.ts';
  import { SPEEDS } from '../../common/view.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import { tooltipFor } from '../state/keyboard.ts';
  import ActionButton from '../widgets/ActionButton.svelte';
  import Choice from '../widgets/Choice.svelte';

  const { step, steps, phase, runs, backend, quiz, document, preferences } = $derived(app.view);
  const atEnd = $derived(step === steps && (phase === Phase.Whole || phase === Phase.UpdateMetadata));

  function spellSpeed(speed: number): string {
    return `${speed >= 1000 ? `${speed / 1000}k` : speed} ${speed === 1 ? 'step' : 'steps'}/s`;
  }
</script>

<div class="bar">
  <div class="name">
    <h1>Slotscope</h1>
    <ActionButton action="open" icon={FolderOpen} look="quiet" />
    <span class="muted clipped" title={document.name}>{document.name}</span>
    {#if document.dirty}<span class="unsaved" role="img" aria-label="Unsaved changes" title="Unsaved changes"
      ></span>{/if}
  </div>
  <ActionButton action="restart" icon={RotateCcw} disabled={step === 0} />
  <ActionButton action="back" icon={ChevronLeft} text="Back" always disabled={step === 0} />
  <ActionButton action="step" icon={ChevronRight} text="Step" always look="primary" disabled={atEnd} />
  <ActionButton action="stepInto" icon={ArrowDownToDot} text="Step into" disabled={atEnd} />
  <ActionButton action="nextConflict" icon={TriangleAlert} text="Next conflict" disabled={atEnd} />
  <ActionButton action="end" icon={ChevronLast} disabled={atEnd} />
  <span class="play">
    <ActionButton
      action="play"
      icon={app.playing ? Pause : Play}
      text={app.playing ? 'Pause' : 'Play'}
      always
      disabled={steps === 0}
    />
  </span>
  <Choice
    label="Speed"
    title={tooltipFor('faster')}
    options={SPEEDS}
    value={preferences.speed}
    spell={spellSpeed}
    onchange={(speed) => bridge.setPreferences({ speed })}
  />
  <span class="gap"></span>
  <span class="caption muted" aria-hidden="true">Policy</span>
  <Choice
    label="Policy"
    title={tooltipFor('nextPolicy')}
    options={POLICIES}
    value={runs[0].policy}
    disabled={quiz !== null}
    onchange={(policy) => bridge.setPolicy(policy)}
  />
  <span class="caption muted" aria-hidden="true">Memory</span>
  <Choice
    label="Memory"
    title={tooltipFor('nextBackend')}
    options={BACKENDS}
    value={backend}
    disabled={quiz !== null}
    onchange={(choice) => bridge.setBackend(choice)}
  />
  <ActionButton action="compare" icon={Columns2} text="Compare" pressed={runs.length > 1} />
  <ActionButton action="quiz" icon={GraduationCap} text="Quiz" pressed={quiz !== null} />
  <ActionButton action="help" icon={Keyboard} look="quiet" />
</div>

<style>
  .bar,
  .name {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .bar {
    height: 46px;
    padding: 0 8px 0 14px;
  }
  .name {
    flex: 0 1 calc(clamp(240px, 21vw, 380px) - 20px);
    gap: 4px;
  }
  h1 {
    flex: none;
    margin-right: 2px;
    font-size: 14px;
  }
  .unsaved {
    flex: none;
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--accent);
  }
  .play {
    display: grid;
    flex: none;
    width: 78px;
    margin-left: 6px;
  }
  .gap {
    flex: 1;
  }
  .caption {
    flex: none;
    margin-left: 4px;
  }
  @media (max-width: 1179px) {
    .caption {
      display: none;
    }
  }
</style>

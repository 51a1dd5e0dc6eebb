import type { Choices } from '../debugger/run.ts';
import type { Program } from '../formats/program.ts';
import type { Host } from '../host/host.ts';
import { Messages } from './messages.ts';

/** What an open document is given by the workspace that holds it. */
export interface Surroundings {
  host: Host;
  messages: Messages;
  /** For a program that names no policy or backend of its own. */
  lastChoices(): Required<Choices>;
  /** Something that the window shows, or that is kept between launches, has changed. */
  changed(): void;
}

export function choicesOnOpening({ policy, backend }: Program, surroundings: Surroundings): Required<Choices> {
  const last = surroundings.lastChoices();
  return {
    policy: policy ?? last.policy,
    backend: surroundings.host.kind === 'browser' ? 'anonymous' : (backend ?? last.backend),
  };
}

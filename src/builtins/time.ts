import {
  arg,
  type CommandContext,
  CommandError,
  type Engine,
  type Handle,
  joinHandles,
} from '../core/api.js';
import type { BuiltinSay } from './messages.js';

type Control = 'pause' | 'resume' | 'step' | 'speed';

/** What the time commands need of the page. */
export interface Time {
  readonly speed: number;
  readonly holdsNothing: boolean;
  /** Why a control cannot be used now: the page is hidden, or the game's own clock lacks the control that is named. */
  refusal(control: Control): 'hidden' | Control | undefined;
  pause(): Promise<void> | void;
  resume(): Promise<void> | void;
  setSpeed(factor: number): Promise<void> | void;
  /** Resolves to how many frames have run. */
  step(frames: number, signal: AbortSignal, progress: (fraction: number) => void): Promise<number>;
  seed(seed: number | undefined): void;
}

/** `pause`, `resume`, `step`, `speed` and `seed`. */
export function addTime(shell: Engine, say: BuiltinSay, time: Time): Handle {
  const allowed = (control: Control): Time => {
    const name = time.refusal(control);
    if (name) throw new CommandError(name === 'hidden' ? say('pageHidden') : say('noControl', { name }));
    return time;
  };
  const warnIfIdle = ({ output, quiet }: CommandContext) => {
    if (time.holdsNothing && !quiet) output.warn(say('noFrames'));
  };

  return joinHandles([
    shell.command('console/pause', {
      description: say('about.pause'),
      args: [arg.context()],
      run: (context) =>
        allowed('pause')
          .pause()
          ?.then(() => warnIfIdle(context)),
    }),
    shell.command('console/resume', {
      description: say('about.resume'),
      run: () => allowed('resume').resume(),
    }),
    shell.command('console/step', {
      description: say('about.step'),
      args: [arg.int('n', { min: 1, default: 1 }), arg.context()],
      async run(count, context) {
        const done = await allowed('step').step(count, context.signal, context.progress);
        if (context.signal.aborted) return;
        if (done < count) throw new CommandError(say('stepsEnded', { done, count }));
        warnIfIdle(context);
      },
    }),
    shell.command('console/speed', {
      description: say('about.speed'),
      args: [arg.number('factor', { min: 0.01, max: 16, optional: true })],
      run: (factor) => (factor === undefined ? time.speed : allowed('speed').setSpeed(factor)),
    }),
    shell.command('console/seed', {
      description: say('about.seed'),
      args: [arg.either('n', [arg.int('n'), arg.enum('off', ['off'])])],
      run: (seed) => time.seed(seed === 'off' ? undefined : seed),
    }),
  ]);
}

import { writeValue } from '../args/write-value.js';
import { drive } from '../base/steps.js';
import type { Step } from '../command/param.js';
import { customUsage, stepUsage, visibleSteps } from '../command/usage.js';
import { type Binding, OPPOSITE } from '../line/bind.js';
import { Input, type Scope } from '../line/input.js';
import { readAll, type Reading } from '../line/read.js';
import { limits } from '../public/limits.js';
import type { LineReport } from '../public/reports.js';
import { Failure } from '../text/failure.js';
import { skipSpace } from '../text/tokens.js';

function bindingAt(readings: readonly Reading[], cursor: number): Binding | undefined {
  const reading = readings.findLast(({ input, from }) => input.absolute(from) <= cursor);
  if (!reading) return undefined;
  const { input, to, binding } = reading;
  const after = skipSpace(input.line, to);
  if (after < input.line.length && input.absolute(after) < cursor) return undefined;
  return (binding?.inner && bindingAt(binding.inner, cursor)) ?? binding;
}

function currentStep(binding: Binding, cursor: number, failure: Failure | undefined): Step | undefined {
  const { input, spans, overload } = binding;
  const under = spans.find(({ to }) => cursor <= input.absolute(to));
  if (under) return cursor > input.absolute(binding.argsStart) ? under.step : undefined;
  // An option whose value is missing or wrong is the one being worked on.
  const reading = failure && overload.params.find((param) => param === binding.arg && !binding.has(param));
  return reading ?? binding.step;
}

function boundValue(binding: Binding, step: Step): string | undefined {
  if (step.words || !binding.has(step)) return undefined;
  const { input, spans } = binding;
  const value =
    binding.values[step.index] === OPPOSITE ? binding.named[step.name] : binding.values[step.index];
  const typed = spans.filter((span) => span.step === step).map(({ from, to }) => input.line.slice(from, to));
  return writeValue(input.scope.registry, step, value) ?? typed.join(' ');
}

export async function check(line: string, scope: Scope, cursor: number): Promise<LineReport> {
  if (typeof line !== 'string') throw new TypeError('not a line');
  const input = new Input(line, scope);
  try {
    if (line.length > limits.line) {
      if (/[\r\n]/.test(line)) return {}; // A long script is fine, but too long to read at each keystroke.
      throw input.fail('limit', scope.registry.say('lineTooLong', { limit: limits.line }), {
        from: 0,
        to: line.length,
      });
    }
    const readings = await drive(readAll(input, 0));
    const error = readings.find((reading) => reading.failure)?.failure;
    const binding = bindingAt(readings, cursor);
    if (!binding || binding.overload.spec.hidden) return { error };

    const { overload } = binding;
    const current = currentStep(binding, cursor, error);
    const usage = customUsage(overload);
    const parts = visibleSteps(overload, scope.access).map((step) => ({
      text: stepUsage(step),
      current: step === current,
      value: boundValue(binding, step),
      description: (step.words ? step.param : step)?.options.description,
    }));
    const { description } = overload.spec;
    return {
      error,
      command: {
        path: overload.node.path,
        title: usage ?? overload.title,
        description,
        parts: usage ? [] : parts,
      },
    };
  } catch (thrown) {
    return Failure.is(thrown) ? { error: thrown } : {};
  }
}

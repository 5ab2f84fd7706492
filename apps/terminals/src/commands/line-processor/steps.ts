import { setTimeout as delay } from 'node:timers/promises';
import { command } from '@septet/bus';
import { operate } from '@septet/client';
import { Failure, UsageError } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { BUTTONS, fromOctal, type Action, type Snapshot } from '@septet/terminals/line-processor';

/** The protocol has no end of an answer, so it is taken to be complete after this long without a change. */
const QUIET = 1000;
const LONGEST_WAIT = 30_000;

function actionsOf(step: string): Action[] {
  const [, name, value = ''] = /^(\w+)(?:=(.*))?$/s.exec(step) ?? [];
  const place = /^(\d+),(\d+)$/.exec(value);
  const octets = fromOctal(value);
  if (step === 'reset') return [{ action: 'reset' }];
  if (name === 'type') return [{ action: 'type', text: value.replace(/\r?\n/g, '\r') }];
  if (name === 'key' && /^\^[@-_a-z]$/.test(value))
    return [{ action: 'type', text: String.fromCharCode(value.charCodeAt(1) & 0o37) }];
  if (name === 'chord' && /^\d+$/.test(value)) return [{ action: 'chord', stroke: Number(value) }];
  if (name === 'inject' && octets) return [{ action: 'inject', octets }];
  if ((name === 'click' || name === 'tube') && place)
    return [
      { action: 'move', screen: name === 'tube' ? 'tube' : 'display', x: Number(place[1]), y: Number(place[2]) },
      { action: 'buttons', image: BUTTONS.left },
      { action: 'buttons', image: 0 },
    ];
  throw new UsageError(`"${printable(step)}" is not a step. "septet line-processor --help" lists them.`);
}

async function settled(look: () => Promise<Snapshot>, first: Snapshot): Promise<Snapshot> {
  let shown = first;
  const deadline = performance.now() + LONGEST_WAIT;
  for (let before = ''; JSON.stringify(shown) !== before && performance.now() < deadline; shown = await look()) {
    before = JSON.stringify(shown);
    await delay(QUIET);
  }
  return shown;
}

export async function runSteps(
  registry: Registry,
  only: string,
  steps: string[],
  { json }: { json?: boolean },
): Promise<void> {
  // Whatever is typed between a reset and the main computer's answer is lost, so a reset ends a batch.
  const batches: Action[][] = [[]];
  for (const step of steps) {
    batches.at(-1)?.push(...actionsOf(step));
    if (step === 'reset') batches.push([]);
  }
  const at = { layer: 'line-processor', host: only, example: 'line-processor' };
  const shown = await operate(registry, { at }, async ({ bus, provider: { host, name } }) => {
    const look = (): Promise<Snapshot> => command(bus, host, name, { name: 'look' });
    for (const batch of batches.filter(({ length }) => length > 0)) {
      const first = await command<Snapshot>(bus, host, name, { name: 'operate', arguments: batch }).catch(
        (error: Error) => Promise.reject(new Failure(error.message)),
      );
      await settled(look, first);
    }
    return look();
  });
  console.log(json ? JSON.stringify(shown) : shown.lines.join('\n').trimEnd());
  if (!shown.failure) return;
  const { message, report } = shown.failure;
  throw new Failure(`The Line Processor has stopped with ${message} (${report}). Give the step "reset".`);
}

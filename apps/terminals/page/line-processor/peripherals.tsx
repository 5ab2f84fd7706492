import type { Snapshot } from '@septet/terminals/line-processor';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Operate } from './input.ts';

const KEYS = [16, 8, 4, 2, 1];

export function Keyset({ operate }: { operate: Operate }): VNode {
  const [stroke, setStroke] = useState(0);
  const strike = (): void => {
    if (stroke !== 0) operate({ action: 'chord', stroke });
    setStroke(0);
  };
  return (
    <section class="card" aria-label="Keyset">
      <h2>Keyset</h2>
      <div class="lp-keyset">
        {KEYS.map((key) => (
          <button key={key} aria-pressed={(stroke & key) !== 0} onClick={() => setStroke((held) => held ^ key)}>
            {key}
          </button>
        ))}
        <button class="primary" aria-disabled={stroke === 0} onClick={strike}>
          Strike
        </button>
      </div>
      <p class="muted small">Hold keys down, then strike. Their sum is the letter: 1 is a, 26 is z, 31 is a space.</p>
    </section>
  );
}

export function Printer({ printer, operate }: { printer: NonNullable<Snapshot['printer']>; operate: Operate }): VNode {
  const { port, online, paper } = printer;
  return (
    <section class="card" aria-label="Printer">
      <h2>
        Printer <span class="badge">{port}</span>
      </h2>
      <div class="lp-paper">
        <pre>{paper.replace(/[^ -~\n]/g, '')}</pre>
      </div>
      <button onClick={() => operate({ action: 'printer', online: !online })}>
        {online ? 'Take off line' : 'Put on line'}
      </button>
    </section>
  );
}

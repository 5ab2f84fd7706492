import type { RuleStatus } from '@septet/core';
import { Failure, type NetworkDescription } from '@septet/panel';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { post, useAction, useResource } from '../shell/requests.ts';
import { RuleForm } from './rule-form.tsx';
import './rules.css';

const INTERVAL = 1000;

export function RulesCard({ network }: { network: NetworkDescription }): VNode {
  const card = useRef<HTMLElement>(null);
  const [version, setVersion] = useState(0);
  const [composing, setComposing] = useState(false);
  const answer = useResource<RuleStatus[]>('/api/rules', version);
  const clearing = useAction();
  const refresh = (): void => setVersion((earlier) => earlier + 1);
  // Each answer is followed by one more question, once the card is in view.
  useEffect(() => {
    const timer = setInterval(() => {
      if (document.hidden || card.current?.closest('[inert]')) return;
      clearInterval(timer);
      refresh();
    }, INTERVAL);
    return () => clearInterval(timer);
  }, [answer]);

  const rules = answer.data ?? [];
  const close = (): void => {
    setComposing(false);
    refresh();
  };
  return (
    <section class="card form rules" aria-label="Fault rules" ref={card}>
      <h2>Fault rules</h2>
      {rules.length === 0 && (
        <p class="muted small">A rule aims a fault at chosen PDUs, such as the third of one type.</p>
      )}
      {rules.map(({ id, description, state, seen, struck }) => (
        <div class="rule" key={id}>
          <p>
            {id}. {description}
            <span class="muted small">{`${state}: struck ${struck} of ${seen}`}</span>
          </p>
          <button
            aria-label={`Clear rule ${id}`}
            onClick={() => clearing.run(() => post('/api/rules/clear', { id }).then(refresh))}
          >
            Clear
          </button>
        </div>
      ))}
      {composing ? (
        <RuleForm hosts={network.hosts.map(({ name }) => name)} close={close} />
      ) : (
        <button onClick={() => setComposing(true)}>New rule</button>
      )}
      <Failure message={clearing.failure ?? (rules.length > 0 ? answer.error?.message : undefined)} />
    </section>
  );
}

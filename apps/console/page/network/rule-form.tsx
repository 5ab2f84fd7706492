import type { Rule } from '@septet/core';
import { Failure } from '@septet/panel';
import type { TargetedSubmitEvent, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RuleChoices } from '../../src/network/rule-choices.ts';
import { post, useAction, useResource } from '../shell/requests.ts';

interface Props {
  readonly hosts: readonly string[];
  close(): void;
}

type Input = readonly [key: keyof Rule, label: string, example: string];

const OWN_INPUTS: Readonly<Record<Rule['action'], readonly Input[]>> = {
  drop: [],
  duplicate: [],
  delay: [
    ['by', 'Delay by', '200ms'],
    ['jitter', 'Jitter', '20ms'],
  ],
  reorder: [['behind', 'Overtaken by', '1']],
  corrupt: [
    ['field', 'Field', ''],
    ['bits', 'Bits to invert', '1'],
  ],
  cut: [],
  throttle: [['bitRate', 'Bit rate', '9600']],
};
const COMMON_INPUTS: readonly Input[] = [
  ['pdu', 'PDU type', 'any'],
  ['nth', 'Occurrences', 'all, or 3, or 3-5'],
  ['after', 'Starts after', '0s'],
  ['for', 'Lasts', 'until cleared'],
];

export function RuleForm({ hosts, close }: Props): VNode {
  const { data: choices, error } = useResource<RuleChoices>('/api/rules/choices');
  const [action, setAction] = useState<Rule['action']>('drop');
  const [protocol, setProtocol] = useState('');
  const adding = useAction();
  const words = choices?.protocols.find(({ name }) => name === protocol);
  const suggestions: Partial<Record<keyof Rule, readonly string[]>> = { pdu: words?.types, field: words?.fields };

  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const filled = [...new FormData(event.currentTarget)].filter(([, value]) => value !== '');
    const { direction, ...rule } = Object.fromEntries(filled) as Record<string, string>;
    const [side, host] = direction?.split(' ') ?? [];
    if (!adding.busy) adding.run(() => post('/api/rules', { ...rule, ...(side && { [side]: host }) }).then(close));
  };
  const input = ([key, label, example]: Input): VNode => (
    <label key={key}>
      {label}
      <input name={key} placeholder={example} list={`rule-${key}`} autocomplete="off" />
      <datalist id={`rule-${key}`}>
        {suggestions[key]?.map((each) => (
          <option key={each} value={each} />
        ))}
      </datalist>
    </label>
  );
  return (
    <form class="form pairs" aria-label="New rule" onSubmit={submit}>
      <label>
        Action
        <select
          name="action"
          value={action}
          onChange={({ currentTarget }) => setAction(currentTarget.value as Rule['action'])}
        >
          {Object.keys(OWN_INPUTS).map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
      </label>
      <label>
        Protocol
        <select name="protocol" value={protocol} onChange={({ currentTarget }) => setProtocol(currentTarget.value)}>
          <option value="">any</option>
          {choices?.protocols.map(({ name, layer }) => (
            <option key={name} value={name}>
              {name === layer ? name : `${name} (${layer})`}
            </option>
          ))}
        </select>
      </label>
      <label>
        Direction
        <select name="direction">
          <option value="">any</option>
          {['from', 'to'].flatMap((side) =>
            hosts.map((host) => <option key={`${side} ${host}`}>{`${side} ${host}`}</option>),
          )}
        </select>
      </label>
      <label>
        Acts on
        <select name="on">
          <option value="">{protocol ? 'its layers' : 'the only medium'}</option>
          {choices?.places.map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
      </label>
      {[...COMMON_INPUTS, ...OWN_INPUTS[action]].map(input)}
      <div class="toolbar">
        <button class="primary" aria-disabled={adding.busy}>
          Add rule
        </button>
        <button type="button" onClick={close}>
          Discard
        </button>
      </div>
      <Failure message={adding.failure ?? error?.message} />
    </form>
  );
}

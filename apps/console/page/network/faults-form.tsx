import type { Faults } from '@septet/core';
import { Failure } from '@septet/panel';
import type { TargetedSubmitEvent, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { post, useAction } from '../shell/requests.ts';

const NAMES = ['loss', 'duplication', 'reordering', 'corruption', 'delay'] as const;
type Name = (typeof NAMES)[number];

/** The page learns of the network once a second, so for this long the medium's own answer is the better word. */
const SETTLING = 2500;

const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const percentOf = (chance: number): number => Number((100 * chance).toPrecision(6));
const textOf = (faults: Faults, name: Name): string =>
  String(name === 'delay' ? faults.delay : percentOf(faults[name]));

/** Shows the faults in force, except where the user is typing. Only what was typed is sent. */
export function FaultsForm({ medium, faults }: { medium: string; faults: Faults }): VNode {
  const action = useAction();
  const [typed, setTyped] = useState<Partial<Record<Name, string>>>({});
  const [applied, setApplied] = useState<{ faults: Faults; fresh: boolean }>();
  const inForce = applied?.fresh ? applied.faults : faults;

  useEffect(() => {
    if (!applied?.fresh) return;
    const timer = setTimeout(() => setApplied({ ...applied, fresh: false }), SETTLING);
    return () => clearTimeout(timer);
  }, [applied]);

  // A value that is changed elsewhere replaces what was typed here.
  const earlier = useRef(inForce);
  useEffect(() => {
    const changed: string[] = NAMES.filter((name) => inForce[name] !== earlier.current[name]);
    earlier.current = inForce;
    if (changed.length === 0 || applied?.fresh) return;
    setTyped((all) => Object.fromEntries(Object.entries(all).filter(([name]) => !changed.includes(name))));
    setApplied(undefined);
  }, [inForce]);

  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const change = Object.entries(typed).map(([name, text]) => [name, Number(text) / (name === 'delay' ? 1 : 100)]);
    action.run(async () => {
      const answer = await post<Faults>(`/api/faults/${medium}`, Object.fromEntries(change));
      setApplied({ faults: { ...faults, ...answer }, fresh: true });
      setTyped((now) => (now === typed ? {} : now));
    });
  };
  return (
    <form class="form pairs" onSubmit={submit}>
      {NAMES.map((name) => (
        <label key={name}>
          {capital(name)}, {name === 'delay' ? 'ms' : '%'}
          <input
            name={name}
            type="number"
            min="0"
            max={name === 'delay' ? 60_000 : 100}
            step="any"
            value={typed[name] ?? textOf(inForce, name)}
            onInput={({ currentTarget: { value } }) => setTyped((all) => ({ ...all, [name]: value }))}
          />
        </label>
      ))}
      <button class="primary">{applied && Object.keys(typed).length === 0 ? 'Applied' : 'Apply faults'}</button>
      <Failure message={action.failure} />
    </form>
  );
}

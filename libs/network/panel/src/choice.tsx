import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useTab } from './tab.ts';

export interface Choice {
  readonly options: readonly string[];
  readonly value: string;
  readonly choose: (value: string) => void;
}

/** One of `options`, such as a host. It is kept in the tab's address as the parameter `name`. */
export function useChoice(name: string, options: readonly string[], preset = options[0] ?? ''): Choice {
  const { query, setParameter } = useTab();
  // What is shown stays chosen when `septet apply` adds another option.
  const first = useRef(preset);
  if (!options.includes(first.current)) first.current = preset;
  const value = options.find((option) => option === query.get(name)) ?? first.current;
  return { options, value, choose: (chosen) => setParameter(name, chosen) };
}

export function Select({
  label,
  options,
  value,
  choose,
  disabled,
}: Choice & { label: string; disabled?: boolean }): VNode {
  return (
    <label>
      {label}
      <select value={value} disabled={disabled} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </label>
  );
}

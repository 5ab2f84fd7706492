// The script of the page that "septet trace --html" writes. The trace is in that page.
import type { Trace } from '@septet/traces';
import { render, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import './styles/base.css';
import './styles/controls.css';
import './styles/shell.css';
import { Explorer, type Position } from './traces/explorer.tsx';

const { all, ...trace } = JSON.parse(document.getElementById('trace')?.textContent ?? '') as Trace & Position;

function Page(): VNode {
  const [position, move] = useState<Position>({ all });
  useEffect(() => document.querySelector<HTMLElement>('.ladder')?.focus(), []);
  return <Explorer trace={trace} position={position} move={move} />;
}

render(<Page />, document.querySelector('main') as HTMLElement);

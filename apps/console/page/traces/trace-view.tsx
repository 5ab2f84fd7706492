import { huesOf } from '@septet/drawing';
import { Empty, Loading, type NetworkDescription } from '@septet/panel';
import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { Live } from '../shell/live.ts';
import { Link, navigate, setParameters } from '../shell/location.tsx';
import { Explorer, type Position } from './explorer.tsx';
import { useTrace } from './use-trace.ts';

interface Props {
  readonly id: string;
  readonly live: Live;
  readonly network: NetworkDescription;
  readonly address: URL;
}

const move = ({ all, at }: Position): void => setParameters({ all: all ? '1' : '', at });

export function TraceView({ id, live, network, address }: Props): VNode {
  const { trace, error } = useTrace(id, live.store?.version);
  const hues = useMemo(() => huesOf(network), [network]);
  const traceId = trace?.summary.traceId ?? id;
  // "latest", or the start of an id, will mean another trace later.
  useEffect(() => {
    const isShown = location.pathname === `/traces/${id}`;
    if (isShown && traceId !== id) navigate(`/traces/${traceId}${location.search}`, { replace: true });
  }, [traceId, address]);

  if (trace) {
    const position = { all: address.searchParams.has('all'), at: address.searchParams.get('at') ?? undefined };
    return <Explorer trace={trace} hues={hues} position={position} move={move} />;
  }
  if (!error) return <Loading what="the trace" />;
  return (
    <Empty title="This trace cannot be shown">
      {error.message} <Link href="/traces">See the list</Link>.
    </Empty>
  );
}

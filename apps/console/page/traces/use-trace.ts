import { useEffect, useRef, useState } from 'preact/hooks';
import type { Trace } from '@septet/traces';
import { request, type RequestError } from '../shell/requests.ts';

/** Loads a trace, and adds the spans that have arrived whenever the store's `version` changes. */
export function useTrace(id: string, version: number | undefined): { trace?: Trace; error?: RequestError } {
  const [state, setState] = useState<{ trace?: Trace; error?: RequestError }>({});
  const loading = useRef(Promise.resolve<Trace | undefined>(undefined));
  const extend = async (known: Trace | undefined): Promise<Trace | undefined> => {
    try {
      const path = known ? `${known.summary.traceId}?from=${known.spans.length}` : id;
      // The spans of an operation that has just ended may all be on their way still.
      const more = await request<Trace>(`/api/traces/${path}`).catch((error: RequestError) => {
        if (known || error.status !== 404) throw error;
        return request<Trace>(`/api/traces/${id}?settle`);
      });
      if (known && more.spans.length === 0 && more.summary.discarded === known.summary.discarded) return known;
      const trace = { summary: more.summary, spans: [...(known?.spans ?? []), ...more.spans] };
      setState({ trace });
      return trace;
    } catch (error) {
      if (!known) setState({ error: error as RequestError });
      return known;
    }
  };
  useEffect(() => void (loading.current = loading.current.then(extend)), [version]);
  return state;
}

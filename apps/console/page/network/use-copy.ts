import { useEffect, useState } from 'preact/hooks';
import type { CopyResult } from '../../src/api.ts';
import { CANCELLED, type CopyState } from '../../src/network/copy-state.ts';
import { request, RequestError } from '../shell/requests.ts';

const LOOK_EVERY = 300;
const UNKNOWN = 'The console does not answer, so the file may or may not have been copied.';

/** Asks the console for a copy under this `id`. */
export type Order = (id: string, signal: AbortSignal) => Promise<CopyResult>;

interface Running {
  readonly id: string;
  readonly upload: AbortController;
  readonly cancelling: boolean;
  readonly state?: CopyState;
}

export interface Copy {
  readonly running?: Running;
  readonly done?: CopyResult & { readonly despiteCancel: boolean };
  readonly failure?: Pick<RequestError, 'message' | 'traceId'>;
}

/** A cancel is only a wish, since the file may be in place by then. The copy's own answer says what happened. */
export function useCopy(): Copy & { start(order: Order): void; cancel(): void } {
  const [copy, setCopy] = useState<Copy>({});
  const { running } = copy;
  const update = (change: Partial<Running>): void =>
    setCopy((last) =>
      last.running && last.running.id === running?.id ? { running: { ...last.running, ...change } } : last,
    );

  useEffect(() => {
    if (!running) return;
    // A cancel is repeated, as it may overtake the copy's own request.
    const look = async (): Promise<void> => {
      const method = running.cancelling ? 'DELETE' : 'GET';
      const state = await request<CopyState>(`/api/copy/${running.id}`, { method }).catch(() => undefined);
      if (running.cancelling && state?.uploading) running.upload.abort();
      if (state) update({ state });
    };
    if (running.cancelling) void look();
    const timer = setInterval(() => void look(), LOOK_EVERY);
    return () => clearInterval(timer);
  }, [running?.id, running?.cancelling]);

  const start = (order: Order): void => {
    if (running) return;
    const [id, upload] = [crypto.getRandomValues(new Uint32Array(2)).join('-'), new AbortController()];
    setCopy({ running: { id, upload, cancelling: false } });
    order(id, upload.signal).then(
      (result) => setCopy((last) => ({ done: { ...result, despiteCancel: last.running?.cancelling ?? false } })),
      (error: Error) => {
        const unanswered = error instanceof RequestError && error.status === 0;
        setCopy({ failure: unanswered ? { message: upload.signal.aborted ? CANCELLED : UNKNOWN } : error });
      },
    );
  };
  return { ...copy, start, cancel: () => update({ cancelling: true }) };
}

import { useEffect, useState } from 'preact/hooks';

/** The console refused, or could not be reached, in which case the status is 0. */
export class RequestError extends Error {
  constructor(
    message: string,
    readonly status: number,
    /** The trace of the operation that failed. */
    readonly traceId?: string,
  ) {
    super(message);
  }
}

export async function request<T>(path: string, options?: RequestInit): Promise<T> {
  const response = await fetch(path, options).catch(() => {
    throw new RequestError('The console does not answer. Check that the network is up.', 0);
  });
  const body = (await response.json().catch(() => ({ message: response.statusText }))) as T &
    Pick<RequestError, 'message' | 'traceId'>;
  if (!response.ok) throw new RequestError(body.message, response.status, body.traceId);
  return body;
}

export function post<T>(path: string, data: unknown): Promise<T> {
  const headers = { 'content-type': 'application/json' };
  return request(path, { method: 'POST', headers, body: JSON.stringify(data) });
}

export function socketAt(path: string): WebSocket {
  return new WebSocket(`${location.origin.replace('http', 'ws')}${path}`);
}

/** Fetches again whenever the path or `version` changes, and keeps the last data meanwhile. */
export function useResource<T>(path: string, version?: unknown): { data?: T; error?: RequestError } {
  const [state, setState] = useState<{ data?: T; error?: RequestError }>({});
  useEffect(() => {
    let wanted = true;
    request<T>(path).then(
      (data) => wanted && setState({ data }),
      (error: RequestError) => wanted && setState(({ data }) => ({ data, error })),
    );
    return () => void (wanted = false);
  }, [path, version]);
  return state;
}

export interface Action {
  readonly busy: boolean;
  readonly failure: string | undefined;
  run(work: () => Promise<unknown>): void;
}

/** Something that the user asks for, which takes time and may fail. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ busy: false, failure: undefined });
  const run = (work: () => Promise<unknown>): void => {
    setState({ busy: true, failure: undefined });
    work().then(
      () => setState({ busy: false, failure: undefined }),
      (error: Error) => setState({ busy: false, failure: error.message }),
    );
  };
  return { ...state, run };
}

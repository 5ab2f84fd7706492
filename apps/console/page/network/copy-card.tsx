import { Select, useChoice, type NetworkDescription } from '@septet/panel';
import { formatDuration, formatOctets } from '@septet/traces';
import type { TargetedSubmitEvent, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LONGEST_UPLOAD, type CopyResult } from '../../src/api.ts';
import { Link } from '../shell/location.tsx';
import { post, request } from '../shell/requests.ts';
import { useCopy, type Copy } from './use-copy.ts';

const SAMPLE = new File(['Seven layers, seven services, and one trace through them all.\n'.repeat(64)], 'sample.txt');

async function order(from: string, host: string, form: FormData, id: string, signal: AbortSignal): Promise<CopyResult> {
  const text = (name: string): string => String(form.get(name) ?? '');
  const stored = form.has('stored');
  const chosen = form.get('file') as File | null;
  const file = chosen?.name ? chosen : SAMPLE;
  const name = text('name') || (stored ? text('stored').replace(/.*\//s, '') : file.name);
  if (file.size > LONGEST_UPLOAD) {
    throw new Error(`The page takes files of up to ${formatOctets(LONGEST_UPLOAD)}. Use "septet copy" for this one.`);
  }
  const places = { source: { host: from, name: text('stored') }, destination: { host, name } };
  if (stored) return post(`/api/copy?id=${id}`, places);
  const query = new URLSearchParams({ id, from, host, name, file: file.name });
  return request(`/api/copy?${query}`, { method: 'PUT', body: file, signal });
}

function Notices({ running, done, failure }: Copy): VNode {
  const { octets = 0, total, interruption } = running?.state ?? {};
  const traceId = (done ?? failure)?.traceId;
  const link = traceId && <Link href={`/traces/${traceId}`}>Open its trace</Link>;
  return (
    <>
      {running && <progress aria-label="Copying" {...(total ? { value: octets, max: total } : {})} key={!total} />}
      {interruption && (
        <p class="notice warn" role="status">
          {interruption} Trying again…
        </p>
      )}
      {failure && (
        <p class="notice bad" role="alert">
          {failure.message} {link}
        </p>
      )}
      {done && (
        <p class={`notice ${done.despiteCancel ? 'warn' : 'good'}`} role="status">
          {done.despiteCancel && 'It was too late to cancel. '}
          Copied {formatOctets(done.octets)} to <bdi>{done.destination}</bdi> in {formatDuration(done.milliseconds)}.{' '}
          {link}
        </p>
      )}
    </>
  );
}

export function CopyCard({ network }: { network: NetworkDescription }): VNode | null {
  const hosts = [...new Set(network.services.filter(({ files }) => files).map(({ host }) => host))];
  const [stored, setStored] = useState(false);
  const from = useChoice('from', hosts);
  const to = useChoice('to', hosts, hosts.at(-1));
  const copy = useCopy();
  if (hosts.length === 0) return null;

  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    copy.start((id, signal) => order(from.value, to.value, form, id, signal));
  };
  return (
    <form class="card form" onSubmit={submit} aria-label="Copy a file">
      <h2>Copy a file</h2>
      <div class="form pairs">
        <Select label="From" {...from} />
        <Select label="To" {...to} />
      </div>
      {stored ? (
        <label key="stored">
          Name in its store
          <input name="stored" required />
        </label>
      ) : (
        <label key="upload">
          File, or none for a sample
          <input name="file" type="file" />
        </label>
      )}
      <label>
        <input type="checkbox" checked={stored} onChange={() => setStored(!stored)} />
        The host already has the file
      </label>
      <label>
        Save as
        <input name="name" placeholder="The same name" />
      </label>
      <div class="form pairs">
        <button class="primary" aria-disabled={!!copy.running}>
          Copy
        </button>
        <button type="button" disabled={!copy.running || copy.running.cancelling} onClick={copy.cancel}>
          {copy.running?.cancelling ? 'Cancelling…' : 'Cancel'}
        </button>
      </div>
      <Notices {...copy} />
    </form>
  );
}

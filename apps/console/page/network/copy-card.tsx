import { Failure, type NetworkDescription } from '@septet/panel';
import { formatDuration, formatOctets } from '@septet/traces';
import type { TargetedSubmitEvent, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { LONGEST_UPLOAD, type CopyResult } from '../../src/api.ts';
import { Link } from '../shell/location.tsx';
import { post, request, useAction } from '../shell/requests.ts';

const SAMPLE = new File(['Seven layers, seven services, and one trace through them all.\n'.repeat(64)], 'sample.txt');

async function copy(form: FormData, signal: AbortSignal): Promise<CopyResult> {
  const text = (name: string): string => String(form.get(name) ?? '');
  const [from, host, stored] = [text('from'), text('host'), form.has('stored')];
  const chosen = form.get('file') as File | null;
  const file = chosen?.name ? chosen : SAMPLE;
  const name = text('name') || (stored ? text('stored').replace(/.*\//s, '') : file.name);
  if (file.size > LONGEST_UPLOAD) {
    throw new Error(`The page takes files of up to ${formatOctets(LONGEST_UPLOAD)}. Use "septet copy" for this one.`);
  }
  return stored
    ? post<CopyResult>(
        '/api/copy',
        { source: { host: from, name: text('stored') }, destination: { host, name } },
        signal,
      )
    : request<CopyResult>(`/api/copy?${new URLSearchParams({ from, host, name, file: file.name })}`, {
        method: 'PUT',
        body: file,
        signal,
      });
}

function HostChoice(props: { label: string; name: string; hosts: string[]; preset: string | undefined }): VNode {
  const [value, setValue] = useState(props.preset);
  return (
    <label>
      {props.label}
      <select name={props.name} value={value} onChange={({ currentTarget }) => setValue(currentTarget.value)}>
        {props.hosts.map((host) => (
          <option key={host}>{host}</option>
        ))}
      </select>
    </label>
  );
}

export function CopyCard({ network }: { network: NetworkDescription }): VNode | null {
  const hosts = [...new Set(network.services.filter(({ files }) => files).map(({ host }) => host))];
  const [stored, setStored] = useState(false);
  const [done, setDone] = useState<Awaited<ReturnType<typeof copy>>>();
  const cancel = useRef<AbortController | undefined>(undefined);
  const action = useAction();
  if (hosts.length === 0) return null;

  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    if (action.busy) return cancel.current?.abort();
    const { signal } = (cancel.current = new AbortController());
    const form = new FormData(event.currentTarget);
    setDone(undefined);
    action.run(() => copy(form, signal).then(setDone));
  };
  return (
    <form class="card form" onSubmit={submit} aria-label="Copy a file">
      <h2>Copy a file</h2>
      <div class="form pairs">
        <HostChoice label="From" name="from" hosts={hosts} preset={hosts[0]} />
        <HostChoice label="To" name="host" hosts={hosts} preset={hosts.at(-1)} />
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
      <button class={action.busy ? undefined : 'primary'}>{action.busy ? 'Cancel' : 'Copy'}</button>
      {action.busy && <progress aria-label="Copying" />}
      <Failure message={action.failure} />
      {done && (
        <p class="notice good" role="status">
          Copied {formatOctets(done.octets)} to <bdi>{done.destination}</bdi> in {formatDuration(done.milliseconds)}.{' '}
          {done.traceId && <Link href={`/traces/${done.traceId}`}>Open its trace</Link>}
        </p>
      )}
    </form>
  );
}

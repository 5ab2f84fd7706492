import { Failure } from '@septet/panel';
import { counted, formatOctets } from '@septet/traces';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { CaptureStatus } from '../../src/api.ts';
import { post, useAction } from '../shell/requests.ts';

export function CaptureCard({ status: reported }: { status: CaptureStatus | undefined }): VNode {
  const [status, setStatus] = useState(reported);
  useEffect(() => setStatus(reported), [reported]);
  const action = useAction();
  const { recording = false, frames = 0, octets = 0, full = false } = status ?? {};
  const [asking, setAsking] = useState(false);
  const [saved, setSaved] = useState<string>();
  const content = `${frames} ${octets}`;
  const unsaved = !recording && frames > 0 && saved !== content;
  const toggle = (): void => {
    setAsking(false);
    if (!recording) setSaved(undefined);
    action.run(() => post<CaptureStatus>('/api/capture', { recording: !recording }).then(setStatus));
  };
  return (
    <section class="card form" aria-label="Capture">
      <header>
        <h2>Capture</h2>
        {(recording || frames > 0) && (
          <span class={`badge ${recording ? 'bad' : ''}`}>
            {counted(frames, 'frame')}, {formatOctets(octets)}
          </span>
        )}
      </header>
      <p class="muted small">
        Records every medium and line, for Wireshark. Unlike a trace it holds raw frames, with any passwords and data.
      </p>
      <div class="form pairs">
        <button onClick={unsaved ? () => setAsking(true) : toggle}>
          {recording ? 'Stop recording' : 'Start recording'}
        </button>
        {frames > 0 ? (
          <a class="button" href="/api/capture.pcapng" download onClick={() => setSaved(content)}>
            Download pcapng
          </a>
        ) : (
          <button disabled>Download pcapng</button>
        )}
      </div>
      {asking && unsaved && (
        <>
          <p class="notice warn" role="alert">
            A new recording discards the last one, which has not been downloaded here.
          </p>
          <div class="form pairs">
            <button onClick={toggle}>Discard and start</button>
            <button onClick={() => setAsking(false)}>Keep it</button>
          </div>
        </>
      )}
      {full && <p class="notice warn">The recording has reached its limit. “septet capture” has none.</p>}
      <Failure message={action.failure} />
    </section>
  );
}

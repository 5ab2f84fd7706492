import { Failure, Select, useChoice, useSocket, type PanelProps } from '@septet/panel';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { LARGEST_PICTURE, TOO_LARGE, type Outcome, type Status } from '../src/views/messages.ts';
import './display.css';
import { PERIOD, usePen } from './pen.ts';

const FORMATS = {
  'Raw, asynchronous': { format: 'asynchronous' },
  'Raw, synchronous': { format: 'synchronous', period: PERIOD },
  'Filtered, with counts': { format: 'preprocessed', period: PERIOD, window: 6, counts: true },
  'Smoothed and filtered': { format: 'preprocessed', period: PERIOD, window: 6, smooth: true },
  'Single shot': { format: 'singleShot' },
};

/** A message to the console has at most 1 MiB. */
const PIECE = 512 * 1024;
const UNCONFIRMED = 'The connection was lost, so the picture may not have been sent.';

export default function Display({ services }: PanelProps): VNode {
  const displays = services.filter(({ layer }) => layer !== 'tablet');
  const tablets = services.filter(({ layer }) => layer === 'tablet').map(({ host }) => host);
  const display = useChoice(
    'display',
    displays.map(({ id }) => id),
    displays.findLast(({ layer }) => layer === 'ngp')?.id,
  );
  const [format, setFormat] = useState<keyof typeof FORMATS>('Raw, asynchronous');
  const [image, setImage] = useState<string>();
  const [status, setStatus] = useState<Status>();
  const [outcome, setOutcome] = useState<Outcome | 'awaited'>({});
  const shown = displays.find(({ id }) => id === display.value);
  const echoer =
    shown?.layer === 'ngp' && tablets.includes(shown.host) ? tablets.find((host) => host !== shown.host) : undefined;

  const { connected, send } = useSocket<Uint8Array<ArrayBuffer> | Status | Outcome>(
    { display: display.value, ...(echoer && { echoer }) },
    {
      onMessage(message) {
        if (message instanceof Uint8Array)
          setImage(URL.createObjectURL(new Blob([message], { type: 'image/svg+xml' })));
        else if ('notes' in message) setStatus(message);
        else setOutcome(message);
      },
      onClose: () => setOutcome((last) => (last === 'awaited' ? { failure: UNCONFIRMED } : last)),
    },
  );
  useLayoutEffect(() => {
    setImage(undefined);
    setStatus(undefined);
    setOutcome({});
  }, [display.value]);
  useEffect(() => () => image && URL.revokeObjectURL(image), [image]);

  const settings = { period: 0, smooth: false, window: 0, counts: false, ...FORMATS[format] };
  const { trail, place, events } = usePen(settings.period > 0, (points) => {
    if (outcome !== 'awaited') setOutcome({});
    send(echoer ? { stroke: { ...settings, points } } : { point: points.at(-1) });
  });
  const clear = (): void => {
    setOutcome('awaited');
    send({ clear: true });
  };
  const sendFile = async (input: HTMLInputElement): Promise<void> => {
    const file = input.files?.[0];
    // Otherwise the same file could not be chosen again.
    input.value = '';
    if (!file) return;
    if (file.size > LARGEST_PICTURE) throw new Error(TOO_LARGE);
    setOutcome('awaited');
    const octets = new Uint8Array(await file.arrayBuffer());
    for (let start = 0; start < octets.length; start += PIECE) send(octets.subarray(start, start + PIECE));
    send({ file: file.name });
  };
  const idle = connected && outcome !== 'awaited';
  const { failure, warnings }: Outcome = outcome === 'awaited' ? {} : outcome;
  return (
    <div class="display-panel">
      <div class="display-screen" role="application" aria-label="Screen" tabIndex={0} {...events}>
        {image && <img src={image} alt={`The picture on ${display.value}`} />}
        <svg viewBox="0 0 1 1" aria-hidden="true">
          <polyline points={trail.map(({ x, y }) => `${x},${1 - y}`).join(' ')} />
          <circle cx={place.x} cy={1 - place.y} r="0.008" />
        </svg>
      </div>
      <div class="card form">
        <Select label="Display" {...display} />
        {echoer && (
          <Select
            label="Tablet format"
            options={Object.keys(FORMATS)}
            value={format}
            choose={(value) => setFormat(value as typeof format)}
          />
        )}
        {echoer && (
          <p class="muted">
            Draw on the screen, or use the arrow keys and the space bar. Each stroke goes to {echoer} by RFC 199, and
            comes back by RFC 292.
          </p>
        )}
        <label>
          Send a picture, as SVG or CSV
          <input
            type="file"
            disabled={!idle}
            onChange={({ currentTarget }) =>
              void sendFile(currentTarget).catch(({ message }: Error) => setOutcome({ failure: message }))
            }
          />
        </label>
        <button disabled={!idle} onClick={clear}>
          Clear
        </button>
        {outcome === 'awaited' && <progress aria-label="Sending" />}
        <Failure message={failure} />
        {!!warnings?.length && (
          <p class="notice warn" role="status">
            {warnings.join('\n')}
          </p>
        )}
        <p class="muted">
          For more options, use{' '}
          <code>
            septet draw FILE {shown?.host}
            {shown?.layer === 'iiasa' && ' -p iiasa-1979'}
          </code>
          .
        </p>
        {status?.awaitingInput && <p class="notice">A host is waiting for you to point at the screen.</p>}
        {status?.notes.map((note, index) => (
          <p key={index} class="mono small">
            {note}
          </p>
        ))}
      </div>
    </div>
  );
}

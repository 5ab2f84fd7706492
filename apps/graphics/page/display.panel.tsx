import { Failure, type PanelProps, type PanelSocket } from '@septet/panel';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import './display.css';
import { PERIOD, usePen } from './pen.ts';

const FORMATS = {
  'Raw, asynchronous': { format: 'asynchronous' },
  'Raw, synchronous': { format: 'synchronous', period: PERIOD },
  'Filtered, with counts': { format: 'preprocessed', period: PERIOD, window: 6, counts: true },
  'Smoothed and filtered': { format: 'preprocessed', period: PERIOD, window: 6, smooth: true },
  'Single shot': { format: 'singleShot' },
};

interface Status {
  readonly notes: readonly string[];
  readonly awaitingInput: boolean;
}

function Select({
  label,
  options,
  value,
  onChange,
}: {
  label: string;
  options: readonly string[];
  value: string;
  onChange(value: string): void;
}): VNode {
  return (
    <label>
      {label}
      <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </label>
  );
}

export default function Display({ services, openSocket }: PanelProps): VNode {
  const displays = services.filter(({ layer }) => layer !== 'tablet');
  const tablets = services.filter(({ layer }) => layer === 'tablet').map(({ host }) => host);
  const [id, setId] = useState(displays.findLast(({ layer }) => layer === 'ngp')?.id ?? displays[0]?.id ?? '');
  const [format, setFormat] = useState<keyof typeof FORMATS>('Raw, asynchronous');
  const [image, setImage] = useState<string>();
  const [status, setStatus] = useState<Status>({ notes: [], awaitingInput: false });
  const [failure, setFailure] = useState<string>();
  const socket = useRef<PanelSocket>(null);
  const shown = displays.find((each) => each.id === id);
  const echoer =
    shown?.layer === 'ngp' && tablets.includes(shown.host) ? tablets.find((host) => host !== shown.host) : undefined;

  useEffect(() => {
    const onMessage = (message: Uint8Array<ArrayBuffer> | Status): void =>
      message instanceof Uint8Array
        ? setImage(URL.createObjectURL(new Blob([message], { type: 'image/svg+xml' })))
        : setStatus(message);
    setFailure(undefined);
    socket.current = openSocket({ display: id }, { onMessage, onClose: setFailure });
    return socket.current.close;
  }, [id]);
  useEffect(() => () => image && URL.revokeObjectURL(image), [image]);

  const settings = { period: 0, smooth: false, window: 0, counts: false, ...FORMATS[format] };
  const { trail, place, events } = usePen(settings.period > 0, (points) =>
    socket.current?.send(echoer ? { to: echoer, stroke: { ...settings, points } } : { point: points.at(-1) }),
  );
  return (
    <div class="display-panel">
      <div class="display-screen" role="application" aria-label="Screen" tabIndex={0} {...events}>
        {image && <img src={image} alt={`The picture on ${id}`} />}
        <svg viewBox="0 0 1 1" aria-hidden="true">
          <polyline points={trail.map(({ x, y }) => `${x},${1 - y}`).join(' ')} />
          <circle cx={place.x} cy={1 - place.y} r="0.008" />
        </svg>
      </div>
      <div class="card form">
        <Select label="Display" options={displays.map((each) => each.id)} value={id} onChange={setId} />
        {echoer && (
          <Select
            label="Tablet format"
            options={Object.keys(FORMATS)}
            value={format}
            onChange={(value) => setFormat(value as typeof format)}
          />
        )}
        {echoer && (
          <p class="muted">
            Draw on the screen, or use the arrow keys and the space bar. Each stroke goes to {echoer} by RFC 199, and
            comes back by RFC 292.
          </p>
        )}
        <p class="muted">
          Send a picture with{' '}
          <code>
            septet draw FILE {shown?.host}
            {shown?.layer === 'iiasa' && ' -p iiasa-1979'}
          </code>
          .
        </p>
        {status.awaitingInput && <p class="notice">A host is waiting for you to point at the screen.</p>}
        {status.notes.map((note, index) => (
          <p key={index} class="mono small">
            {note}
          </p>
        ))}
        <Failure message={failure} />
      </div>
    </div>
  );
}

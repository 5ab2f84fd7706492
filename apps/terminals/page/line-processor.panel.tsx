import { Failure, Loading, Select, useChoice, useSocket, type PanelProps } from '@septet/panel';
import { fromOctal, type Action, type Snapshot } from '@septet/terminals/line-processor';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { keyboardOf, useMouse, type Operate } from './line-processor/input.ts';
import { Keyset, Printer } from './line-processor/peripherals.tsx';
import { Display, Tube } from './line-processor/screens.tsx';
import './line-processor/desk.css';

function Lights({ snapshot }: { snapshot: Snapshot }): VNode {
  return (
    <p class="lp-lights">
      <span class="badge">{snapshot.tracking ? 'tracking' : 'positioned'}</span>
      <span class="badge">coordinates {snapshot.coordinateMode ? 'on' : 'off'}</span>
      {snapshot.bells > 0 && <span class="badge">bell × {snapshot.bells}</span>}
    </p>
  );
}

function Desk({ device }: { device: string }): VNode {
  const [snapshot, setSnapshot] = useState<Snapshot>();
  const [refusal, setRefusal] = useState<string>();
  const socket = useSocket<{ snapshot: Snapshot } | { refusal: string }>(
    { device },
    {
      onOpen: () => setRefusal(undefined),
      onMessage: (update) => ('snapshot' in update ? setSnapshot(update.snapshot) : setRefusal(update.refusal)),
    },
  );
  const operate: Operate = (...actions: Action[]) => {
    const [first] = actions;
    // A key's refusal stays while the user types on, until the line is entered.
    if (first?.action === 'type' ? first.text === '\r' : first?.action !== 'move') setRefusal(undefined);
    socket.send(actions);
  };
  const mouse = useMouse(operate);
  const keyboard = keyboardOf(operate);
  const inject = (event: SubmitEvent): void => {
    event.preventDefault();
    const octets = fromOctal(String(new FormData(event.currentTarget as HTMLFormElement).get('octets')));
    if (octets) operate({ action: 'inject', octets });
    else setRefusal('Give characters in octal, such as 033 077.');
  };

  if (!snapshot) return <Loading what="the Line Processor" />;
  const { failure, printer, tube } = snapshot;
  return (
    <div class="lp-desk" {...keyboard}>
      <section class="card">
        <Display snapshot={snapshot} mouse={mouse} />
        <Lights snapshot={snapshot} />
        <Failure
          message={failure && `Stopped with ${failure.message}. It sent ${failure.report}. Press System reset.`}
        />
        <Failure message={refusal} />
        <form class="toolbar" onSubmit={inject}>
          <button type="button" onClick={() => operate({ action: 'reset' })}>
            System reset
          </button>
          <label>
            Characters from the line, in octal
            <input name="octets" placeholder="033 077" autocomplete="off" />
          </label>
          <button>Inject</button>
        </form>
      </section>
      <div>
        <Keyset operate={operate} />
        {printer && <Printer printer={printer} operate={operate} />}
        {tube && <Tube tube={tube} mouse={mouse} />}
      </div>
    </div>
  );
}

export default function LineProcessor({ services }: PanelProps): VNode {
  const device = useChoice(
    'device',
    services.map(({ id }) => id),
  );
  return (
    <div class="lp">
      <div class="toolbar">
        <Select label="Device" {...device} />
      </div>
      <Desk key={device.value} device={device.value} />
    </div>
  );
}

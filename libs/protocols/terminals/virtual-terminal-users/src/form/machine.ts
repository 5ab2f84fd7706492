import { step, type Downward, type Machine, type MachineTypes, type Named, type Outputs } from '@septet/core';
import type { StateRow, StateTable, Upward } from '@septet/core';
import type { Parameter, VtPrimitive } from '@septet/primitives/vt';
import { DEVICE, failure, largestOffered, LIMITS, parameter } from '@septet/terminals/virtual-terminal';
import { COLUMNS, KEYS, octetsOf, ROWS, signal } from '../conventions.ts';
import { defaultAnswer, isInterrupt, refusal } from '../hosting.ts';
import { clear, emptyForm, paint, pictureOf, press, SMALLEST, type Form, type Picture } from './form.ts';

interface Visit {
  state: 'calling' | 'starting' | 'entering' | 'inviting' | 'switching' | 'serving' | 'yielded' | 'leaving';
  readonly form: Form;
  columns: number;
  rows: number;
  /** The terminal's offers, and then the sizes chosen from them. */
  sizes: readonly Parameter[];
  keysAgreed: boolean;
  /** Why it is leaving, if the terminal will not do. */
  complaint?: string;
  shown: Picture;
  /** A release has been refused since the last key. */
  warned: boolean;
  deliveries: number;
}

export interface FormTypes extends MachineTypes {
  config: { readonly application: string };
  state: Visit;
  fromBelow: Upward<VtPrimitive>;
  toBelow: Downward<VtPrimitive>;
}

type Out = Outputs<FormTypes>;
type Event = FormTypes['fromBelow'];
type On<Name extends Event['name']> = Named<Event, Name>;

/** Below the 65535 synchronization points of a session connection. */
const MOST_DELIVERIES = 60_000;
const TOO_SMALL = `it needs a screen of ${SMALLEST.columns} x ${SMALLEST.rows}`;

function answerCall(_visit: Visit, { fixed, initial }: On<'VT-CONNECT.indication'>, out: Out): Visit['state'] {
  const subsets = fixed?.subsets.length ? fixed.subsets : initial?.subsets;
  const suitable = subsets?.includes('d') && !fixed?.profile;
  out.down(suitable ? { name: 'VT-CONNECT.response', subset: 'd' } : refusal('needs VTB-D, no fixed profile'));
  if (!suitable) out.finish();
  return 'starting';
}

/** The largest screen among the offers, if the form fits it and nothing else is offered. */
function sizesFrom(offers: readonly Parameter[]): Parameter[] | undefined {
  const sizes = offers.flatMap((offer) => {
    const size = largestOffered(offer, LIMITS.bound) ?? 0;
    const least = offer.id === COLUMNS ? SMALLEST.columns : offer.id === ROWS ? SMALLEST.rows : Infinity;
    return size >= least ? [parameter(offer.id, size)] : [];
  });
  return sizes.length === offers.length ? sizes : undefined;
}

function conclude(visit: Visit, _indication: unknown, out: Out): Visit['state'] {
  const parameters = sizesFrom(visit.sizes);
  if (parameters?.length !== 2) visit.complaint = TOO_SMALL;
  else if (!visit.keysAgreed) visit.complaint = `it needs the area ${KEYS.area}`;
  else out.down({ name: 'VT-ACCEPT.request', parameters });
  out.down({
    name: 'VT-CHANGE-ENCLOSURE.request',
    destination: 'transfer',
    action: visit.complaint ? 'restore' : 'switch',
  });
  return 'switching';
}

function leave(why: string, out: Out): Visit['state'] {
  out.down({ name: 'VT-RELEASE.request', transparentData: octetsOf(why) });
  return 'leaving';
}

function repaint(visit: Visit, out: Out): Visit['state'] {
  if (++visit.deliveries > MOST_DELIVERIES) return leave('too many keys; connect again', out);
  const picture = pictureOf(visit.form, visit.columns, visit.rows);
  out.down({ name: 'VT-DATA.request', updates: paint(visit.form, picture, visit.shown) });
  out.down({ name: 'VT-DELIVER.request' });
  visit.shown = picture;
  return 'serving';
}

/** Returns false if a key was refused. */
function takeKeys(visit: Visit, { writes }: On<'VT-FREECSS.indication'>): boolean {
  let taken = true;
  visit.warned = false;
  for (const write of writes) {
    if (isInterrupt(write)) clear(visit.form, 'Interrupted.', 'yellow');
    if (write.area === KEYS.area)
      for (const code of write.information) taken = press(visit.form, String.fromCharCode(code)) && taken;
  }
  return taken;
}

/** It refuses once to lose what has been typed. */
function answerRelease(visit: Visit, _indication: unknown, out: Out): void {
  if (visit.warned || visit.form.values.every((value) => value === '')) {
    out.down({ name: 'VT-RELEASE.response' });
    return out.finish();
  }
  visit.warned = true;
  out.down({
    name: 'VT-RELEASE.response',
    diagnostic: failure('non-standard reason'),
    transparentData: octetsOf('not yet booked'),
  });
}

function answerResize(_visit: Visit, indication: On<'VT-PERFORM-NEGOTIATION.indication'>, out: Out): void {
  const parameters =
    indication.definition || indication.invited.length > 0 ? undefined : sizesFrom(indication.parameters);
  const diagnostic = parameters ? undefined : failure('unsupported parameter value');
  out.down({ name: 'VT-PERFORM-NEGOTIATION.response', diagnostic, parameters: parameters ?? [] });
}

function noteEnvironment(visit: Visit, { parameters }: On<'VT-ENVIRONMENT.indication'>): void {
  const size = (id: string): number => parameters.find((each) => each.id === id)?.values[0]?.number ?? 0;
  Object.assign(visit, { columns: size(COLUMNS), rows: size(ROWS), shown: new Map() });
}

function giveUp(_visit: Visit, _event: Event, out: Out): void {
  out.down({ name: 'VT-DISCONNECT.request' });
  out.finish();
}

const withoutTokens: StateRow<Visit, Event, Out> = { 'VT-RELEASE.indication': answerRelease };

const states: StateTable<Visit, Event, Out> = {
  calling: { 'VT-CONNECT.indication': answerCall },
  starting: {
    ...withoutTokens,
    'VT-GIVE-TOKENS.indication'(_visit, _indication, out) {
      const profile = { number: 4, r1: 80, r2: 24, r3: 1 };
      out.down({ name: 'VT-CHANGE-ENCLOSURE.request', destination: 'negotiation', initial: { subsets: [], profile } });
      return 'entering';
    },
  },
  entering: {
    'VT-CHANGE-ENCLOSURE.confirm'(_visit, { destination }, out) {
      if (destination !== 'negotiation') return leave('it needs to negotiate', out);
      const parameters = [parameter(`60.2/${KEYS.area}`, 'no'), parameter(`60.4/${KEYS.area}`, `T${KEYS.length}`)];
      out.down({ name: 'VT-INVITE.request', ids: [COLUMNS, ROWS] });
      out.down({ name: 'VT-OFFER.request', parameters });
      out.down({ name: 'VT-GIVE-TOKENS.request' });
      return 'inviting';
    },
  },
  inviting: {
    'VT-OFFER.indication': (visit, { parameters }) => void (visit.sizes = [...visit.sizes, ...parameters]),
    'VT-ACCEPT.indication': (visit, { parameters }) => void (visit.keysAgreed = parameters.length === 2),
    'VT-GIVE-TOKENS.indication': conclude,
  },
  switching: {
    'VT-ENVIRONMENT.indication': noteEnvironment,
    'VT-CHANGE-ENCLOSURE.confirm'(visit, confirm, out) {
      if (confirm.destination !== 'transfer') return giveUp(visit, confirm, out);
      return visit.complaint ? leave(visit.complaint, out) : repaint(visit, out);
    },
  },
  serving: {
    'VT-FREECSS.indication'(visit, indication, out) {
      if (!takeKeys(visit, indication)) out.down(signal(DEVICE.alarm));
      return repaint(visit, out);
    },
    'VT-REQUEST-TOKENS.indication'(_visit, _indication, out) {
      out.down({ name: 'VT-GIVE-TOKENS.request' });
      return 'yielded';
    },
  },
  yielded: {
    ...withoutTokens,
    'VT-FREECSS.indication': (visit, indication) => void takeKeys(visit, indication),
    'VT-PERFORM-NEGOTIATION.indication': answerResize,
    'VT-ENVIRONMENT.indication': noteEnvironment,
    'VT-GIVE-TOKENS.indication': (visit, _indication, out) => repaint(visit, out),
  },
  leaving: {
    'VT-RELEASE.confirm': (visit, confirm, out) => (confirm.diagnostic ? giveUp(visit, confirm, out) : out.finish()),
  },
};

/** It negotiates a screen and the area KEYS, then keeps the tokens and echoes each key. */
export const formMachine: Machine<FormTypes> = {
  scope: 'connection',
  stateVersion: 1,
  create: () => ({
    state: 'calling',
    form: emptyForm(),
    columns: 0,
    rows: 0,
    sizes: [],
    keysAgreed: false,
    shown: new Map(),
    warned: false,
    deliveries: 0,
  }),
  describe: ({ state }) => state,
  fromBelow(visit, primitive, out) {
    if (primitive.name === 'VT-ABORT.indication' || primitive.name === 'VT-DISCONNECT.indication') return out.finish();
    const answer = step(states, visit, primitive, out) ? undefined : defaultAnswer(primitive);
    if (answer) out.down(answer);
  },
};

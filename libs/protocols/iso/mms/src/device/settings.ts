// What a client may write to a report control block, and what follows from it (IEC 61850-7-2, 17.2.2 and 17.2.4).
import type { Called } from '../state.ts';
import { entryIdOf, type Control } from './reports.ts';

/** The work that a write leaves for after its response, or a DataAccessError. */
type Outcome = string | (() => void) | undefined;

/** A change of these makes what is in the buffer meaningless. */
const PURGING = new Set(['RptID', 'DatSet', 'BufTm', 'TrgOps', 'IntgPd']);

function resynchronise({ reporting }: Control, entryId: string): Outcome {
  const entry = reporting.entries.find(({ id }) => entryIdOf(id) === entryId);
  if (!entry && entryId !== entryIdOf(0)) return 'object-value-invalid';
  reporting.sentId = entry?.id ?? 0;
  return undefined;
}

function configure(control: Control, attribute: string, value: string, client: Called): Outcome {
  if (attribute === 'PurgeBuf') return value === 'true' ? void control.purge() : undefined;
  // A data set is also written with a dot, as IEC 61850-7-2 names it.
  const setting = attribute === 'DatSet' ? value.replaceAll('.', '$') : value;
  if (attribute === 'DatSet' && setting !== '') {
    // A buffer outlives an association, and so must its list.
    if (!control.device.membersOf(setting, control.buffered ? undefined : client)) return 'object-value-invalid';
  }
  const failure = attribute === 'EntryID' ? resynchronise(control, value) : undefined;
  if (failure || setting === control.get(attribute)) return failure;
  if (attribute === 'DatSet') control.set('ConfRev', (Number(control.get('ConfRev')) + 1) % 2 ** 32);
  if (PURGING.has(attribute)) control.purge();
  control.set(attribute, setting);
  return undefined;
}

const isReserved = (control: Control): boolean => control.get('Resv') === 'true' || Number(control.get('ResvTms')) > 0;

/** Frees a control block, as when its owner's association ends. */
export function release(control: Control): void {
  control.disable();
  control.set('Resv', false);
  control.set('ResvTms', 0);
  if (control.get('DatSet').startsWith('@')) control.set('DatSet', '');
  control.reporting.owner = undefined;
}

export function writeSetting(control: Control, attribute: string, value: string, client: Called): Outcome {
  const { reporting, enabled } = control;
  if (['', 'ConfRev', 'SqNum', 'TimeofEntry'].includes(attribute)) return 'object-access-denied';
  if (reporting.owner !== undefined && reporting.owner !== client.channel) return 'temporarily-unavailable';
  const on = value === 'true';
  switch (attribute) {
    case 'GI':
      if (!enabled) return 'temporarily-unavailable';
      return on ? () => control.reportAll('gi') : undefined;
    case 'RptEna':
      if (on === enabled) return undefined;
      if (!on) return void (isReserved(control) ? control.disable() : release(control));
      if (!control.device.membersOf(control.get('DatSet'), client)) return 'object-attribute-inconsistent';
      reporting.owner = client.channel;
      control.enable();
      return () => control.deliver();
    case 'Resv':
    case 'ResvTms':
      if (enabled) return 'temporarily-unavailable';
      if (Number(value) < 0) return 'object-value-invalid';
      if (value === 'false' || value === '0') return void release(control);
      reporting.owner = client.channel;
      return void control.set(attribute, value);
    default: {
      if (enabled) return 'temporarily-unavailable';
      const outcome = configure(control, attribute, value, client);
      // Only its own association can use a list of that association.
      if (control.get('DatSet').startsWith('@')) reporting.owner = client.channel;
      return outcome;
    }
  }
}

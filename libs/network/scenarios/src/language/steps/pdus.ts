// Expectations of what a layer exchanges with its peer.
import { dissect, holdsPdu, partsOf, payloadOf, servicesOf, type Dissector, type Service } from '@septet/core';
import { RuleError, serviceId, spelledBy } from '@septet/topology';
import { quote } from '@septet/topology/reading';
import { Entry } from '../form.ts';
import { COUNT_KEYS, TIMING_KEYS } from '../sights.ts';
import { seeking, type Kind } from './verb.ts';

function spelled(entry: Entry, dissector: Dissector, key: 'pdu' | 'where', name: string): string {
  try {
    return spelledBy(dissector, key, name);
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    return entry.refuse(error.fault, error.remedy);
  }
}

function readWhere(entry: Entry | undefined, dissector: Dissector): Record<string, string> {
  if (!entry) return {};
  if (entry.value.kind !== 'map') return entry.refuse('"where" must be a map.', 'Write it as { FIELD: VALUE }.');
  const fields = entry.value.fields.map((field) => new Entry(field, entry.problems));
  return Object.fromEntries(fields.map((field) => [spelled(field, dissector, 'where', field.key), field.text()]));
}

const pdu = (verb: 'sends' | 'receives'): Kind => ({
  keys: ['by', 'over', 'where', ...COUNT_KEYS, ...TIMING_KEYS],
  example: `{ ${verb === 'sends' ? 'sent' : 'received'}: PDU, by: alpha/transport }`,
  read(subject, form, context) {
    const by = context.service(form.need('by'));
    const layer = context.layerOf(by);
    const dissector = layer.dissectorFor?.(by.config) ?? layer.dissector;
    if (!dissector) return form.need('by').refuse(`${serviceId(by)} has no PDUs of its own.`, 'Name another layer.');

    const below = by.over.map((name) => name.split('/').at(-1) as string);
    const over = form.get('over')?.text().toLowerCase();
    const position = over === undefined ? (below.length === 1 ? 0 : -1) : below.indexOf(over);
    const port = by.ports.filter(({ side }) => side === 'lower')[position];
    if (!port) {
      const remedy = `Give "over" one of: ${below.join(', ')}.`;
      const cause = over === undefined ? 'stands on several things' : `does not stand on ${quote(over)}`;
      return (form.get('over') ?? form.need('by')).refuse(`${serviceId(by)} ${cause}.`, remedy);
    }
    const service = servicesOf(layer).find(({ name }) => name === port.service) as Service;
    const direction = verb === 'sends' ? 'down' : 'up';
    const watch = context.watch(`${serviceId(by)} ${verb} ${port.name}`, {
      accessPoint: port.accessPoint,
      service,
      pick(primitive) {
        const octets = service.primitives[primitive.name]?.direction === direction && payloadOf(service, primitive);
        if (!octets || octets.length === 0 || dissector.notIn?.includes(primitive.name)) return [];
        return partsOf(dissector, octets).map((part) => ({ primitive, pdu: part }));
      },
    });

    const type =
      subject.text().toLowerCase() === 'any' ? undefined : spelled(subject, dissector, 'pdu', subject.text());
    const where = readWhere(form.get('where'), dissector);
    const fields = Object.entries(where).map(([name, value]) => `${name} ${value}`);
    const what = `${type ?? 'a PDU'}${fields.length > 0 ? ` (${fields.join(', ')})` : ''}${over ? ` over ${over}` : ''}`;
    return seeking(`${serviceId(by)} ${verb} ${what}`, form, context, (session) => ({
      among: session.sightsOf(watch),
      matches: (sight) => holdsPdu(dissector, sight.pdu as Uint8Array, { pdu: type, where }),
      isNear: (sight) => holdsPdu(dissector, sight.pdu as Uint8Array, { pdu: type }),
      show: (sight) => dissect(dissector, sight.pdu as Uint8Array).summary,
    }));
  },
});

export const [sent, received] = [pdu('sends'), pdu('receives')];

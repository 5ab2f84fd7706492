import { doubting, type CapturedConnection, type Explainer, type Scope } from '@septet/captures';
import { OIDS } from '@septet/iso/codecs/names';

/** The protocols that have a dissector, by their abstract syntaxes. Devices name that of MMS in three ways. */
const PROTOCOLS = new Map<string | undefined, string>([
  [OIDS.acse, 'acse'],
  [OIDS.mms, 'mms'],
  [OIDS.mmsContext, 'mms'],
  ['1.0.9506.1.1', 'mms'],
]);

/** Of one connection. A crafted capture could define any number. */
const MOST_CONTEXTS = 64;

const UNKNOWN_CONTEXTS =
  'The capture lacks the start of a connection, which says what its presentation contexts hold. ' +
  'If that is MMS, add "--stack pres,mms".';

/** For each connection, the abstract syntax of each presentation context. */
const contexts = new WeakMap<CapturedConnection, Map<number | undefined, string>>();

/** `fresh` forgets those of an earlier presentation connection on the same transport connection. */
export function define(
  { connection }: Scope,
  list: readonly { id: number; abstractSyntax: string }[],
  fresh: boolean,
): void {
  if (!connection) return;
  const known = (fresh ? undefined : contexts.get(connection)) ?? new Map<number | undefined, string>();
  for (const { id, abstractSyntax } of list) if (known.size < MOST_CONTEXTS) known.set(id, abstractSyntax);
  contexts.set(connection, known);
}

/** Explains a value by its context. Where that says nothing, the user or a capture of ours may know what it is. */
export function explainValue(
  explainer: Explainer,
  value: { readonly context: number | undefined; readonly octets: Uint8Array; readonly syntax?: string | undefined },
  scope: Scope,
): void {
  const known = scope.connection && contexts.get(scope.connection);
  const protocol = PROTOCOLS.get(known?.get(value.context) ?? value.syntax);
  if (protocol && explainer.explain(protocol, value.octets, scope)) return;
  // A release or an abort is always ACSE's, so what is said of the data does not hold for it.
  if (!known && scope.carrier !== 'DT' && explainer.knowsAbove('pres', scope)) {
    if (explainer.explain('acse', value.octets, doubting(scope, true))) return;
  }
  if (['pres', 'acse'].some((lower) => explainer.explainData(lower, value.octets, scope))) return;
  if (!known && !explainer.knowsAbove('pres', scope)) explainer.advise(UNKNOWN_CONTEXTS);
}

import { flowOf, Recent, reverseFlowOf, type CapturedConnection, type Explainer, type Scope } from '@septet/captures';
import type { Tpdu } from '@septet/osi/transport';

interface Known {
  readonly connection: CapturedConnection;
  phase: 'calling' | 'open' | 'ended';
}

/** In place of a reference: the only connection between two ends, in the classes that do not multiplex. */
export const ONLY = '';
/** In place of a reference: a connection of which only the opposite direction has been seen. */
const UNPAIRED = '?';

export const keyOf = (flow: string, reference: number | string): string =>
  reference === ONLY ? flow : `${flow} ${reference}`;

/** Tells which transport connection a TPDU belongs to, by its direction and the reference that it is sent to. */
export class TransportConnections {
  private readonly known = new Recent<Known>(() => 0);

  constructor(private readonly explainer: Explainer) {}

  /** A TPDU that cannot be read belongs to the only connection between its ends, if there is one. */
  of(tpdu: Tpdu | undefined, scope: Scope): CapturedConnection | undefined {
    const flow = flowOf(scope);
    if (!tpdu) return this.known.get(keyOf(flow, ONLY))?.connection;
    if (tpdu.name === 'CR') return this.call(tpdu, scope).connection;
    const reference = 'format' in tpdu && tpdu.format === 'short' ? ONLY : tpdu.destination;
    const known =
      this.known.get(keyOf(flow, reference)) ?? this.known.get(keyOf(flow, ONLY)) ?? this.pickUp(reference, scope);
    if (tpdu.name === 'DR') known.phase = 'ended';
    if (tpdu.name === 'CC') {
      if (known.phase === 'calling') known.phase = 'open';
      this.remember(known, tpdu, scope);
    }
    return known.connection;
  }

  /** A CR is sent again until it is answered, and under class 4 the network may duplicate it at any time. */
  private call(request: Extract<Tpdu, { name: 'CR' }>, scope: Scope): Known {
    const earlier = this.known.get(keyOf(reverseFlowOf(scope), request.source));
    if (earlier?.phase === 'calling' || (earlier?.phase === 'open' && request.protocolClass === 4)) return earlier;
    return this.remember({ connection: this.explainer.connect('cotp', scope), phase: 'calling' }, request, scope);
  }

  private remember(known: Known, { source, protocolClass }: Extract<Tpdu, { name: 'CR' | 'CC' }>, scope: Scope): Known {
    this.known.set(keyOf(reverseFlowOf(scope), source), known);
    if (protocolClass < 2)
      for (const flow of [flowOf(scope), reverseFlowOf(scope)]) this.known.set(keyOf(flow, ONLY), known);
    return known;
  }

  /** The capture began later. Nothing pairs the two references then, so the next new one that answers is taken. */
  private pickUp(reference: number | string, scope: Scope): Known {
    const flow = flowOf(scope);
    let known = reference === ONLY ? undefined : this.known.get(keyOf(flow, UNPAIRED));
    if (known) {
      this.known.delete(keyOf(flow, UNPAIRED));
    } else {
      known = { connection: this.explainer.connect('cotp', scope), phase: 'open' };
      this.known.set(keyOf(reverseFlowOf(scope), reference === ONLY ? ONLY : UNPAIRED), known);
    }
    return this.known.set(keyOf(flow, reference), known);
  }
}

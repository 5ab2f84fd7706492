import { decoded, doubting, type CaptureProtocol, type Explainer, type Handler } from '@septet/captures';
import { examineApdu } from '@septet/iso/acse';
import { examinePpdu, type Carriage } from '@septet/iso/presentation';
import type { SpduType } from '@septet/iso/session';
import { define, explainValue } from './contexts.ts';

/** Any other SPDU carries bare user data. */
const CARRIAGES: Readonly<Record<string, Carriage>> = {
  CN: 'connect',
  CDO: 'connect',
  AC: 'accept',
  RF: 'refuse',
  AB: 'abort',
  RS: 'resync',
  RA: 'resyncAck',
  TD: 'typedData',
} satisfies Partial<Record<SpduType, Carriage>>;

function presentationHandler(explainer: Explainer): Handler {
  return (octets, scope) => {
    const carriage = scope.carrier === undefined ? undefined : (CARRIAGES[scope.carrier] ?? 'data');
    const examined = decoded(() => examinePpdu(octets, carriage));
    // Without its carriage, the dissector says what is wrong with it, or what it is that cannot stand there.
    if (!examined) return explainer.report('pres', octets, scope) !== undefined;
    const { ppdu, dissection } = examined;
    explainer.announce(dissection, octets, scope);
    if (ppdu.name === 'CP' || ppdu.name === 'AC') define(scope, ppdu.definitions, ppdu.name === 'CP');
    for (const value of ppdu.values) explainValue(explainer, value, doubting(scope, false));
    return true;
  };
}

function acseHandler(explainer: Explainer): Handler {
  return (octets, scope) => {
    const examined = decoded(() => examineApdu(octets));
    if (!examined) return explainer.report('acse', octets, scope) !== undefined;
    explainer.announce(examined.dissection, octets, scope);
    for (const value of examined.apdu.information) explainValue(explainer, value, doubting(scope, false));
    return true;
  };
}

export const presentation: CaptureProtocol = { protocol: 'pres', follow: presentationHandler };
export const acse: CaptureProtocol = { protocol: 'acse', follow: acseHandler };

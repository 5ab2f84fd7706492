import type { CaptureProtocol } from '@septet/captures';
import { dissect, type Field } from '@septet/core';
import { mmsDissector } from '@septet/iso/mms';

/** Characters of values on one line. The fields have them all. */
const LONGEST = 4000;

function valuesIn(fields: readonly Field[]): string {
  let text = '';
  for (const { name, value, privacy, children } of fields) {
    if (text.length > LONGEST) return `${text}, …`;
    const inner = children && valuesIn(children);
    const isText = name === 'visible-string' || name === 'mMSString';
    const shown = inner ? `{${inner}}` : privacy !== 'userData' ? undefined : isText ? JSON.stringify(value) : value;
    if (shown !== undefined) text += text ? `, ${shown}` : shown;
  }
  return text;
}

/** Whoever decodes a capture of MMS does so for its values, so there, unlike in a trace, the summary has them. */
export const mmsInCaptures: CaptureProtocol = {
  protocol: 'mms',
  follow: (explainer) => (octets, scope) => {
    const dissection = dissect(mmsDissector, octets);
    if (scope.tentative && dissection.error) return false;
    const values = valuesIn(dissection.fields);
    const summary = values ? `${dissection.summary} = ${values}` : dissection.summary;
    explainer.announce({ ...dissection, summary }, octets, scope);
    return true;
  },
};

import type { DataImage, DataType, DataTypeSyntaxes, TransferEnvironment } from '@septet/primitives/presentation';
import { flush, send } from './dialogue.ts';
import { inTransfer, Violation, type Dialogue, type Entity, type EntityOutputs } from './entity.ts';

const ECMA_6 = 0;
const ECMA_43 = 1;
const UNPACKED = 0;
const PACKED = 1;

export function environmentOf({ dialogue }: Entity): TransferEnvironment {
  return { dataTypes: dialogue.environment };
}

/** Whether characters beyond the seven bits of ECMA-6 can be transferred. */
export function hasEightBitCharacters(environment: TransferEnvironment | undefined): boolean {
  return environment?.dataTypes.find(({ type }) => type === 'character')?.syntaxes[0] === ECMA_43;
}

/** The first type in the image that cannot be transferred. */
export function missingType(image: DataImage | undefined, environment?: TransferEnvironment): DataType | undefined {
  return image?.fields.find(({ type }) => !environment?.dataTypes.some((agreed) => agreed.type === type))?.type;
}

/** Clause 4.4.5: before an OP, the Primary proposes the types in its image that it has not proposed yet. */
export function negotiate(entity: Entity, image: DataImage | undefined, out: EntityOutputs): void {
  const { dialogue } = entity;
  const types = [...new Set(image?.fields.map(({ type }) => type))].filter(
    (type) => !dialogue.proposed.includes(type) && (type !== 'character' || out.config.characterSet === 'ecma-43'),
  );
  if (types.length === 0 || !dialogue.canNegotiate) return;
  dialogue.proposed.push(...types);
  const dataTypes = types.map((type) => ({ type, syntaxes: syntaxesFor(type) }));
  send(entity, { name: 'P-PERFORM-NEGOTIATION.request', environment: { dataTypes }, specialInformation: [] }, out);
}

export function answerNegotiation(entity: Entity, proposal: TransferEnvironment | undefined, out: EntityOutputs): void {
  if (entity.role === 'primary' || inTransfer(entity) || entity.outstanding.length > 0) {
    throw new Violation('a presentation negotiation is out of place');
  }
  const proposed = proposal?.dataTypes ?? [];
  const dataTypes = proposed.flatMap(({ type, syntaxes }) => {
    const highest = type === 'character' && out.config.characterSet === 'ecma-6' ? ECMA_6 : ECMA_43;
    const chosen = syntaxes.length > 0 ? syntaxes.find((syntax) => syntax <= highest) : ECMA_6;
    return chosen === undefined ? [] : { type, syntaxes: [chosen] };
  });
  const withdrawn = (type: DataType): boolean =>
    type !== 'octet' && type !== 'character' && proposed.some((each) => each.type === type);
  entity.dialogue.environment = entity.dialogue.environment.filter(({ type }) => !withdrawn(type));
  adopt(entity.dialogue, dataTypes);
  const environment = { dataTypes, compression: proposal?.compression };
  out.down({ name: 'P-PERFORM-NEGOTIATION.response', environment, specialInformation: [] });
}

/** A refusal leaves the former environment, which the user then finds in F-OPEN-FILE.confirm. */
export function endNegotiation(entity: Entity, agreed: TransferEnvironment | undefined, out: EntityOutputs): void {
  adopt(entity.dialogue, agreed?.dataTypes ?? []);
  entity.dialogue.negotiating = false;
  flush(entity, out);
}

/** Tells the presentation layer how the user lays out the data of the file that is being opened. */
export function setImage(entity: Entity, image: DataImage | undefined, out: EntityOutputs): void {
  if (image || entity.dialogue.hasImage) send(entity, { fields: [], ...image, name: 'P-DATA-IMAGE.request' }, out);
  entity.dialogue.hasImage = image !== undefined;
}

function syntaxesFor(type: DataType): number[] {
  if (type === 'character') return [ECMA_43, ECMA_6];
  return type === 'signedDecimal' || type === 'unsignedDecimal' ? [PACKED, UNPACKED] : [UNPACKED];
}

function adopt(dialogue: Dialogue, agreed: readonly DataTypeSyntaxes[]): void {
  const kept = dialogue.environment.filter(({ type }) => !agreed.some((each) => each.type === type));
  dialogue.environment = [...kept, ...agreed];
}

import { enumValueName, isService, primitiveName, serviceFrom } from '@septet/primitives';
import protobuf, { type Enum, type Field, type Namespace, type ReflectionObject, type Type } from 'protobufjs';

const SCALARS: Record<string, string> = { string: 'string', bool: 'boolean', bytes: 'Uint8Array' };

const isType = (object: unknown): object is Type => object instanceof protobuf.Type;
const isEnum = (object: unknown): object is Enum => object instanceof protobuf.Enum;

/** `septet.transport.v1` is generated into `transport.ts`. */
export function moduleOf(object: ReflectionObject): string {
  return object.fullName.split('.')[2] ?? '';
}

export function serviceConstant(service: Type): string {
  return `${service.name.replace(/Primitive$/, '').replace(/^./, (letter) => letter.toLowerCase())}Service`;
}

function comment({ comment: text }: ReflectionObject, indent = ''): string {
  return text ? `${indent}/** ${text.replace(/\s+/g, ' ').replaceAll('*/', '* /')} */\n` : '';
}

function valuesOf(enumeration: Enum): string[] {
  return Object.entries(enumeration.values)
    .filter(([, number]) => number !== 0)
    .map(([value]) => `'${enumValueName(enumeration.name, value)}'`);
}

function isOptional(field: Field): boolean {
  return !field.repeated && (field.partOf !== null || isType(field.resolvedType));
}

function typeOf(field: Field): string {
  if (field.map) throw new Error(`${field.fullName}: maps are not supported; use a repeated message`);
  const { resolvedType } = field;
  if (!resolvedType) return SCALARS[field.type] ?? 'number';
  const home = moduleOf(resolvedType);
  return home === moduleOf(field) ? resolvedType.name : `import('./${home}.ts').${resolvedType.name}`;
}

function interfaceOf(message: Type): string {
  if (message.nestedArray.length > 0) throw new Error(`${message.fullName}: declare nested types at the top level`);
  if (message.fieldsArray.length === 0) return `${comment(message)}export type ${message.name} = unknown;\n`;
  const members = message.fieldsArray.map((field) => {
    const type = field.repeated ? `readonly ${typeOf(field)}[]` : typeOf(field);
    return `${comment(field, '  ')}  readonly ${field.name}${isOptional(field) ? '?' : ''}: ${type};\n`;
  });
  return `${comment(message)}export interface ${message.name} {\n${members.join('')}}\n`;
}

function serviceOf(type: Type, protos: readonly string[]): string {
  const { protos: _, ...service } = serviceFrom(protos, type.fullName.slice(1));
  const literal = JSON.stringify(
    service,
    (_key, value: unknown) => (value instanceof Uint8Array ? '(octets)' : value),
    2,
  );
  return [
    `${comment(type)}export type ${type.name} =`,
    ...type.fieldsArray.map((field) => `  | ({ readonly name: '${primitiveName(field.name)}' } & ${typeOf(field)})`),
    ';',
    `export const ${serviceConstant(type)}: import('@septet/core').Service<${type.name}> = {`,
    `  protos,${literal.slice(1).replaceAll('"(octets)"', '/* @__PURE__ */ new Uint8Array(0)')};\n`,
  ].join('\n');
}

/** The TypeScript for one proto package: plain data types, and a tagged union and a description for each service. */
export function typescriptOf(protoPackage: Namespace, protos: readonly string[]): string {
  return protoPackage.nestedArray
    .flatMap((object) => {
      if (isEnum(object)) return `${comment(object)}export type ${object.name} = ${valuesOf(object).join(' | ')};\n`;
      if (isService(object)) return serviceOf(object, protos);
      return isType(object) ? interfaceOf(object) : [];
    })
    .join('\n');
}

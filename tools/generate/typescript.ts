import protobuf, { type Enum, type Field, type Namespace, type ReflectionObject, type Type } from 'protobufjs';
import { enumValueName, OPTION, primitiveName } from '../../libs/primitives/src/naming.ts';

const SCALARS: Record<string, { type: string; zero: string }> = {
  string: { type: 'string', zero: "''" },
  bool: { type: 'boolean', zero: 'false' },
  bytes: { type: 'Uint8Array', zero: 'new Uint8Array(0)' },
};
const NUMBER = { type: 'number', zero: '0' };

const isType = (object: unknown): object is Type => object instanceof protobuf.Type;
const isEnum = (object: unknown): object is Enum => object instanceof protobuf.Enum;
export const isService = (object: unknown): object is Type => isType(object) && object.getOption(OPTION.service);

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
  if (!resolvedType) return (SCALARS[field.type] ?? NUMBER).type;
  const home = moduleOf(resolvedType);
  return home === moduleOf(field) ? resolvedType.name : `import('./${home}.ts').${resolvedType.name}`;
}

function zeroOf(field: Field): string {
  if (field.repeated) return '[]';
  return (isEnum(field.resolvedType) && valuesOf(field.resolvedType)[0]) || (SCALARS[field.type] ?? NUMBER).zero;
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

interface Described {
  readonly name: string;
  readonly parameters: Type;
  readonly traits: { direction: string; role: string; payload?: string; selector?: string };
}

function describe(field: Field): Described {
  const name = primitiveName(field.name);
  const parameters = field.resolvedType;
  if (!isType(parameters) || !/\.(request|indication|response|confirm)$/.test(name)) {
    throw new Error(`${field.fullName}: a primitive is a message, named …_request, _indication, _response or _confirm`);
  }
  if ('name' in parameters.fields) throw new Error(`${parameters.fullName}: "name" is taken by the primitive's own`);
  const single = parameters.fieldsArray.filter((parameter) => !parameter.repeated);
  const traits = {
    direction: /\.(request|response)$/.test(name) ? 'down' : 'up',
    role: String(field.getOption(OPTION.role) ?? 'ROLE_CONTROL')
      .slice('ROLE_'.length)
      .toLowerCase(),
    payload: single.find((parameter) => parameter.type === 'bytes' && parameter.getOption(OPTION.payload))?.name,
    selector: single.find((parameter) => parameter.getOption(OPTION.selector))?.name,
  };
  return { name, parameters, traits };
}

function abortOf(service: Type, primitives: Described[], direction: string): string {
  const abort = primitives.find(({ traits }) => traits.role === 'abort' && traits.direction === direction);
  if (!abort) throw new Error(`${service.fullName}: a service with connections needs a ROLE_ABORT going ${direction}`);
  const defaults = abort.parameters.fieldsArray.filter((field) => !isOptional(field));
  return `${direction}: { ${[`name: '${abort.name}'`, ...defaults.map((field) => `${field.name}: ${zeroOf(field)}`)].join(', ')} }`;
}

function serviceOf(service: Type): string {
  const primitives = service.fieldsArray.map(describe);
  const connected = primitives.some(({ traits }) => traits.role === 'open');
  const aborts = connected ? ['up', 'down'].map((direction) => abortOf(service, primitives, direction)) : [];
  return [
    `${comment(service)}export type ${service.name} =`,
    ...service.fieldsArray.map((field) => `  | ({ readonly name: '${primitiveName(field.name)}' } & ${typeOf(field)})`),
    ';',
    `export const ${serviceConstant(service)}: import('@septet/core').Service<${service.name}> = {`,
    `  name: '${String(service.getOption(OPTION.service))}',`,
    `  message: '${service.fullName.slice(1)}',`,
    `  mode: '${connected ? 'connection' : 'datagram'}',`,
    '  primitives: {',
    ...primitives.map(({ name, traits }) => `    '${name}': ${JSON.stringify(traits)},`),
    '  },',
    ...(connected ? [`  abort: { ${aborts.join(', ')} },`] : []),
    '};\n',
  ].join('\n');
}

/** The TypeScript for one proto package: plain data types, and a tagged union and a description for each service. */
export function typescriptOf(protoPackage: Namespace): string {
  return protoPackage.nestedArray
    .flatMap((object) => {
      if (isEnum(object)) return `${comment(object)}export type ${object.name} = ${valuesOf(object).join(' | ')};\n`;
      if (isService(object)) return serviceOf(object);
      return isType(object) ? interfaceOf(object) : [];
    })
    .join('\n');
}

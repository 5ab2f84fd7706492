import { DecodeError, type Dissection, type Dissector, type Field } from '@septet/core';
import { UNIVERSAL, type Element } from '@septet/iso/codecs/ber';
import * as codes from './codes.ts';
import { decodeServices, elementOf } from './decode.ts';
import { anything, coded, codedChoice, data, each, failure, field, flag, inOrder, members, number } from './fields.ts';
import { objectName, oneOf, results, selection, text, typeSpecification, variables } from './fields.ts';
import { fieldNames, fileData, type Reader } from './fields.ts';
import { decodePath, decodeScope, entriesOf, uint32Of } from './services.ts';
import { decodeBinaryTime, decodeGeneralizedTime } from './times.ts';

type Grammar = Readonly<Record<string, Reader>>;

const invokeId = field('invokeID', uint32Of);
const path = (name: string): Reader => field(name, decodePath);
const domain = text('domain');
const program = text('programInvocation');
const named = each(objectName('name'));
const status = members({
  0: coded('logicalStatus', codes.LOGICAL_STATUSES),
  1: coded('physicalStatus', codes.PHYSICAL_STATUSES),
});
const fileAttributes = members({
  0: number('sizeOfFile'),
  1: field('lastModified', (time) => decodeGeneralizedTime(time.text())),
});
const directoryEntry = members({ 0: path('fileName'), 1: fileAttributes });
const timeOfDay = (name: string): Reader =>
  field(name, (time) => (time.octets().length >= 4 ? decodeBinaryTime(time.octets()) : undefined));
const journalVariable = members({ 0: text('variableTag'), 1: each(data) });
const journalEntry = members({
  2: members({ 0: timeOfDay('occurrenceTime'), 2: members({ 1: each(journalVariable) }) }),
});

const REQUESTS: Grammar = {
  status: flag('extendedDerivation'),
  getNameList: members({
    0: each(coded('objectClass', codes.OBJECT_CLASSES)),
    1: each(field('scope', (scope) => decodeScope(scope) || 'vmd')),
    2: text('continueAfter'),
  }),
  rename: members({ 0: each(coded('objectClass', codes.OBJECT_CLASSES)), 1: named, 2: text('newIdentifier') }),
  read: members({ 0: flag('specificationWithResult'), 1: each(selection) }),
  write: inOrder(selection, each(data)),
  getVariableAccessAttributes: members({ 0: each(objectName('variable')) }),
  defineNamedVariable: members({ 0: each(objectName('variable')), 2: each(typeSpecification) }),
  defineNamedVariableList: inOrder(objectName('variableListName'), variables),
  getNamedVariableListAttributes: each(objectName('variableListName')),
  deleteNamedVariableList: members({ 0: number('scopeOfDelete'), 1: each(objectName('variableListName')), 2: domain }),
  defineNamedType: inOrder(objectName('name'), typeSpecification),
  getNamedTypeAttributes: named,
  takeControl: members({ 0: named }),
  relinquishControl: members({ 0: named }),
  reportSemaphoreStatus: named,
  initiateDownloadSequence: members({ 0: domain }),
  downloadSegment: domain,
  terminateDownloadSequence: members({ 0: domain }),
  initiateUploadSequence: domain,
  uploadSegment: number('ulsmID'),
  terminateUploadSequence: number('ulsmID'),
  requestDomainDownload: members({ 0: domain, 4: path('fileName') }),
  requestDomainUpload: members({ 0: domain, 1: path('fileName') }),
  loadDomainContent: members({ 0: domain, 4: path('fileName') }),
  storeDomainContent: members({ 0: domain, 1: path('fileName') }),
  deleteDomain: domain,
  getDomainAttributes: domain,
  createProgramInvocation: members({ 0: program, 1: each(domain) }),
  deleteProgramInvocation: program,
  ...Object.fromEntries(['start', 'stop', 'resume', 'reset', 'kill'].map((name) => [name, members({ 0: program })])),
  getProgramInvocationAttributes: program,
  obtainFile: members({ 1: path('fileName'), 2: path('destinationFile') }),
  getEventConditionAttributes: named,
  reportEventConditionStatus: named,
  readJournal: members({ 0: named }),
  writeJournal: members({ 0: named }),
  initializeJournal: members({ 0: named }),
  reportJournalStatus: named,
  createJournal: members({ 0: named }),
  deleteJournal: members({ 0: named }),
  fileOpen: members({ 0: path('fileName'), 1: number('initialPosition') }),
  fileRead: number('frsmID'),
  fileClose: number('frsmID'),
  fileRename: members({ 0: path('fileName'), 1: path('newFileName') }),
  fileDelete: path('fileName'),
  fileDirectory: members({ 0: path('fileName'), 1: path('continueAfter') }),
};

const RESPONSES: Grammar = {
  status,
  getNameList: members({ 0: each(text('identifier')), 1: flag('moreFollows') }),
  identify: members({ 0: text('vendorName'), 1: text('modelName'), 2: text('revision') }),
  read: members({ 0: each(selection), 1: results }),
  write: members({ 0: failure, 1: field('success', () => true) }),
  getVariableAccessAttributes: members({ 0: flag('mmsDeletable'), 2: each(typeSpecification) }),
  getNamedVariableListAttributes: members({ 0: flag('mmsDeletable'), 1: variables }),
  deleteNamedVariableList: members({ 0: number('numberMatched'), 1: number('numberDeleted') }),
  getNamedTypeAttributes: inOrder(flag('mmsDeletable'), typeSpecification),
  getDomainAttributes: members({ 0: each(text('capability')), 1: number('state'), 2: flag('mmsDeletable') }),
  readJournal: members({ 0: each(journalEntry), 1: flag('moreFollows') }),
  getCapabilityList: members({ 0: each(text('capability')), 1: flag('moreFollows') }),
  fileOpen: members({ 0: number('frsmID'), 1: fileAttributes }),
  fileRead: members({ 0: fileData, 1: flag('moreFollows') }),
  fileDirectory: members({
    0: (list, fields) => entriesOf(list).forEach((entry) => directoryEntry(entry, fields)),
    1: flag('moreFollows'),
  }),
};

const UNCONFIRMED: Grammar = { informationReport: inOrder(selection, results), unsolicitedStatus: status };

function service(names: codes.Codes, grammar: Grammar): Reader {
  const readers = names.map((name) => grammar[name] ?? anything);
  return (element, fields) => {
    const { offset, start, choice } = element;
    // A SEQUENCE holds a request's modifiers, and [79] what a companion standard adds.
    if (element.tag === UNIVERSAL.sequence || choice === 79) return anything(element, fields);
    fields.push({ name: 'service', offset, length: start - offset, value: codes.nameOf(names, choice) });
    (readers[choice] ?? anything)(element, fields);
  };
}

function confirmed(grammar: Grammar): Reader {
  const read = service(codes.CONFIRMED_SERVICES, grammar);
  return (pdu, fields) => {
    pdu.at(1, 'service');
    for (const part of pdu.children) (part.tag === UNIVERSAL.integer ? invokeId : read)(part, fields);
  };
}

const serviceError = members({
  0: each(codedChoice('error', codes.SERVICE_ERRORS)),
  1: number('additionalCode'),
  2: text('additionalDescription'),
});

const terms = members({
  0: number('localDetail'),
  1: number('maxServOutstandingCalling'),
  2: number('maxServOutstandingCalled'),
  3: number('dataStructureNestingLevel'),
  4: members({
    0: number('version'),
    1: field('parameterCBB', (options) => options.bits().map(Number).join('')),
    2: field('servicesSupported', (options) => decodeServices(options).join(' ')),
  }),
});

/** In the order of `PDU_TYPES`. */
const PDUS: readonly Reader[] = [
  confirmed(REQUESTS),
  confirmed(RESPONSES),
  members({ 0: invokeId, 1: number('modifierPosition'), 2: serviceError }),
  each(service(codes.UNCONFIRMED_SERVICES, UNCONFIRMED)),
  each(oneOf({ 0: invokeId }, codedChoice('rejectReason', codes.REJECT_REASONS))),
  invokeId,
  invokeId,
  members({ 0: invokeId, 1: serviceError }),
  terms,
  terms,
  serviceError,
  anything,
  anything,
  serviceError,
];

/** The fields that a summary repeats. None is user data. */
const TELLING = new Set(
  `variable variableListName name domain programInvocation objectClass scope identifier fileName vendorName modelName
   revision failure error rejectReason`.split(/\s+/),
);
const REFUSALS = new Set(['failure', 'error', 'rejectReason']);
const MOST_TOLD = 4;
const HEADS = codes.PDU_TYPES.map((type) =>
  type
    .replace(/^(un)?confirmed-|PDU$/g, '')
    .replace('-', ' ')
    .toLowerCase(),
);

function summaryOf(pdu: Element, fields: readonly Field[]): string {
  let summary = HEADS[pdu.choice] ?? '';
  let told = 0;
  let untold = 0;
  for (const { name, value } of fields) {
    if (name === 'invokeID') summary += ` ${value}`;
    else if (name === 'service') summary = summary ? `${value} ${summary}` : String(value);
    else if (!TELLING.has(name)) continue;
    else if (told++ < MOST_TOLD || (REFUSALS.has(name) && !summary.includes(String(value)))) summary += ` ${value}`;
    else untold++;
  }
  return untold > 0 ? `${summary} and ${untold} more` : summary;
}

export const mmsDissector: Dissector = {
  protocol: 'mms',
  types: codes.PDU_TYPES,
  fields: [...fieldNames],
  dissect(octets): Dissection {
    const pdu = elementOf(octets);
    const type = codes.PDU_TYPES[pdu.choice];
    if (!type) throw pdu.fault('is not an MMS PDU');
    const fields: Field[] = [];
    let error: string | undefined;
    try {
      PDUS[pdu.choice]?.(pdu, fields);
    } catch (fault) {
      if (!(fault instanceof DecodeError)) throw fault;
      error = fault.message;
    }
    const dissection = { protocol: 'mms', type, summary: summaryOf(pdu, fields), fields, payloads: [] };
    return error === undefined ? dissection : { ...dissection, error };
  },
};

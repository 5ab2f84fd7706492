// An IED of IEC 61850-6, 9.3, as a device: each logical device is a domain, and each logical node a structure in it.
import { structureOf } from '../../values/types.ts';
import { controlBlock, OPTIONAL_FIELDS, TRIGGERS } from '../control-block.ts';
import { Directory } from '../directory.ts';
import { ModelError, type Identity, type Model, type ModelType } from '../model.ts';
import { childOf, childrenOf, flagOf, numberOf, parseScl, required, type Element } from './document.ts';
import { Templates, type Warn } from './templates.ts';

export interface SclOptions {
  /** Which IED, in a file that has several. */
  readonly ied?: string | undefined;
  readonly warn?: Warn;
}

/** The order of a logical node's components (IEC 61850-8-1, 7.3.1). */
const CONSTRAINTS = 'MX ST CO CF DC SP SG RP LG BR GO GS SV SE MS US EX SR OR BL'.split(' ');
/** SCL gives the instances of a control block two digits. */
const MOST_INSTANCES = 99;

const devicesOf = (ied: Element): Element[] =>
  childrenOf(ied, 'AccessPoint').flatMap((point) => childrenOf(childOf(point, 'Server'), 'LDevice'));

const nodeName = ({ attributes: { prefix = '', lnClass = '', inst = '', lnInst = inst } }: Element): string =>
  prefix.trim() + lnClass.trim() + lnInst.trim();

function chooseIed(root: Element, wanted: string | undefined): Element {
  const servers = childrenOf(root, 'IED').filter((ied) => devicesOf(ied).length > 0);
  const names = servers.map((ied) => required(ied, 'name'));
  if (names.length === 0) throw new ModelError('it describes no IED with a server.');
  const index = names.findIndex((name) => name.toLowerCase() === wanted?.toLowerCase());
  const chosen = wanted === undefined && servers.length === 1 ? servers[0] : servers[index];
  if (chosen) return chosen;
  const cause = wanted === undefined ? 'it describes several IEDs' : `it has no IED "${wanted}"`;
  throw new ModelError(`${cause}.\nChoose one with the option "ied": ${names.slice(0, 50).join(', ')}.`);
}

function identityOf(ied: Element): Identity {
  const { manufacturer, type, configVersion } = ied.attributes;
  const visible = (text: string): string => text.replace(/[^ -~]/g, '?').slice(0, 255);
  const [vendor, model, revision] = [manufacturer || 'Septet', type || required(ied, 'name'), configVersion || '1'];
  return { vendor: visible(vendor), model: visible(model), revision: visible(revision) };
}

/** Whether the IED, or one of its access points, says that its buffered control blocks have ResvTms. */
const reserves = (ied: Element): boolean =>
  [ied, ...childrenOf(ied, 'AccessPoint')].some((each) =>
    flagOf(childOf(childOf(each, 'Services'), 'ReportSettings'), 'resvTms'),
  );

function controlsOf(control: Element, node: string, reservable: boolean): ModelType[] {
  const { rptID: id = '', datSet } = control.attributes;
  const [fields, triggers] = [childOf(control, 'OptFields'), childOf(control, 'TrgOps')];
  const block = controlBlock(required(control, 'name'), {
    ...{ buffered: flagOf(control, 'buffered'), reservable, id, list: datSet ? `${node}$${datSet.trim()}` : '' },
    revision: numberOf(control, 'confRev'),
    fields: OPTIONAL_FIELDS.filter((field) => field !== 'segmentation' && flagOf(fields, field, field === 'bufOvfl')),
    triggers: TRIGGERS.filter((trigger) => flagOf(triggers, trigger, trigger === 'gi')),
    bufferTime: numberOf(control, 'bufTime'),
    period: numberOf(control, 'intgPd'),
  });
  if (!flagOf(control, 'indexed', true)) return [block];
  const length = Math.min(MOST_INSTANCES, numberOf(childOf(control, 'RptEnabled'), 'max') || 1);
  return Array.from({ length }, (_, index) => ({ ...block, name: block.name + String(index + 1).padStart(2, '0') }));
}

function nodeType(node: Element, path: string, templates: Templates, reservable: boolean): ModelType {
  const parts = new Map(templates.ofNode(node));
  for (const control of childrenOf(node, 'ReportControl')) {
    const constraint = flagOf(control, 'buffered') ? 'BR' : 'RP';
    parts.set(constraint, [...(parts.get(constraint) ?? []), ...controlsOf(control, path, reservable)]);
  }
  const rank = (constraint: string): number => CONSTRAINTS.indexOf(constraint) >>> 0;
  const sorted = [...parts].sort(([one], [other]) => rank(one) - rank(other));
  return structureOf(
    nodeName(node),
    sorted.map(([constraint, objects]) => structureOf(constraint, objects)),
  );
}

/** The DAI elements under a DOI, an SDI or a node, each with the steps that lead to it. */
function instancesIn(parent: Element, steps = ''): [steps: string, instance: Element][] {
  return childrenOf(parent, 'DOI', 'SDI', 'DAI').flatMap((child) => {
    const index = child.attributes.ix?.trim();
    const further = `${steps}$${required(child, 'name')}${index ? `(${index})` : ''}`;
    return child.name === 'DAI' ? [[further, child]] : instancesIn(child, further);
  });
}

function memberOf(member: Element, domain: string): string {
  const { doName, daName } = member.attributes;
  const steps = [nodeName(member), required(member, 'fc'), doName, daName].filter(Boolean);
  return `${domain}/${steps.join('$').replaceAll('.', '$')}`;
}

/** Throws `ModelError`. What real files often get wrong, and the device can do without, is only warned of. */
export function readScl(text: string, { ied: wanted, warn = () => undefined }: SclOptions): Model {
  const root = parseScl(text);
  const ied = chooseIed(root, wanted);
  const templates = new Templates(root, warn);
  const reservable = reserves(ied);
  const domainOf = (device: Element): string =>
    device.attributes.ldName?.trim() || required(ied, 'name') + required(device, 'inst');
  const domains = new Map(devicesOf(ied).map((device) => [device.attributes.inst?.trim(), domainOf(device)]));

  const nodes = new Map<string, { node: Element; domain: string; type: ModelType }>();
  const scopes = devicesOf(ied).map((device) => {
    const domain = domainOf(device);
    const types = childrenOf(device, 'LN0', 'LN').map((node) => {
      const path = `${domain}/${nodeName(node)}`;
      if (!/^\w+\/\w+$/.test(path)) throw new ModelError(`"${path}" is not an MMS name.`, node.line);
      if (nodes.has(path)) throw new ModelError(`${path} is described twice.`, node.line);
      const type = nodeType(node, path, templates, reservable);
      nodes.set(path, { node, domain, type });
      return type;
    });
    return structureOf(domain, types);
  });

  const bare: Model = {
    identity: identityOf(ied),
    scopes,
    values: [],
    readOnly: [],
    lists: [],
    controls: [],
    files: [],
  };
  const directory = new Directory(bare);
  const values: [string, string][] = [];
  const lists: [string, string[]][] = [];
  const controls: string[] = [];
  for (const [path, { node, domain, type }] of nodes) {
    for (const [steps, instance] of instancesIn(node)) {
      for (const { name: constraint } of childOf(instance, 'Val') ? type.components : []) {
        const place = directory.find(`${path}$${constraint}${steps}`);
        const value = place && templates.valueOf(instance, place.type);
        if (place && value !== undefined) values.push([place.path, value]);
      }
    }
    for (const set of childrenOf(node, 'DataSet')) {
      const members = childrenOf(set, 'FCDA').map((member) => {
        const variable = memberOf(member, domains.get(member.attributes.ldInst?.trim()) ?? domain);
        if (!directory.find(variable)) warn(`a data set has ${variable}, which does not exist.`, member.line);
        return variable;
      });
      lists.push([`${path}$${required(set, 'name')}`, members]);
    }
    for (const { name: constraint, components } of type.components) {
      const blocks = /^(RP|BR)$/.test(constraint) ? components : [];
      for (const { name } of blocks)
        if (directory.find(`${path}$${constraint}$${name}$GI`)) controls.push(`${path}$${constraint}$${name}`);
    }
  }
  return { ...bare, values, lists, controls };
}

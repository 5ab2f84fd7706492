import type { Layer } from '@septet/core';
import { isEmpty, type Field, type Value } from './document.ts';
import { LIMITS } from './limits.ts';
import { didYouMean, fold, isName, nameRule, quote } from './names.ts';
import { NETWORK_HOST } from './plan.ts';
import type { Problems } from './problems.ts';

const TOPOLOGY_VERSION = 1;
const SECTIONS = ['version', 'name', 'description', 'plugins', 'hosts', 'media', 'lines', 'faults'];
/** The names of a machine's ports, which a port named after a neighbour must not shadow. */
const PORT_NAMES = ['upper', 'lower'];

export interface Reference {
  readonly name: string;
  readonly line: number;
}

/** One service as the file declares it. */
export interface Declaration {
  readonly host: string;
  readonly name: string;
  readonly layer: Layer;
  readonly line: number;
  /** How messages name it. */
  readonly label: string;
  readonly replicas: number;
  readonly over: readonly Reference[] | undefined;
  readonly options: Value;
}

export interface Declarations {
  readonly name: string | undefined;
  readonly description: string;
  readonly hosts: readonly { readonly name: string; readonly stack: readonly Declaration[] }[];
  readonly media: readonly Declaration[];
}

/** Reads a topology's structure. It leaves each layer's options, and the wiring, to later stages. */
export class DeclarationReader {
  private readonly places = new Map<string, number>();

  constructor(
    private readonly layers: readonly Layer[],
    private readonly problems: Problems,
  ) {}

  /** Each is a path or a package's name. One alone needs no list. */
  plugins(document: Value): Reference[] {
    const { plugins } = this.split(this.sections(document), ['plugins'])[0];
    if (!plugins || isEmpty(plugins.value)) return [];
    const values = plugins.value.kind === 'list' ? plugins.value.items : [plugins.value];
    this.limit(values, LIMITS.plugins, 'a topology', 'plug-ins');
    const named = values.map((value) => ({
      name: this.text({ key: 'plugins', line: value.line, value }).trim(),
      line: value.line,
    }));
    return named.filter(({ name }, index) => name && named.findIndex((each) => each.name === name) === index);
  }

  read(document: Value): Declarations {
    const sections = this.sections(document);
    const steps = sections.find(({ key }) => key.toLowerCase() === 'steps');
    if (steps) this.problems.fail(steps.line, '"steps" belongs to a scenario.', 'To play one, use "septet run".');
    const { name, description, hosts, media, lines } = this.strict(sections, SECTIONS, 'a topology');
    const hostFields = this.fields(hosts, 'a map from names to hosts');
    this.problems.throwIfAny();
    if (hostFields.length === 0) this.problems.fail(hosts?.line ?? 1, 'there are no hosts.', 'Add one under "hosts".');
    this.limit(hostFields, LIMITS.hosts, 'a topology', 'hosts');

    const declarations: Declarations = {
      name: name && this.name(this.text(name), name.line, LIMITS.networkNameLength),
      description: description ? this.text(description).trim() : '',
      hosts: hostFields.map((field) => this.host(field)),
      media: [
        ...this.fields(media, 'a map from names to media').flatMap((field) => this.medium(field, 'medium') ?? []),
        ...this.fields(lines, 'a map from names to lines').flatMap((field) => this.medium(field, 'line') ?? []),
      ],
    };
    const services = [...declarations.hosts.flatMap(({ stack }) => stack), ...declarations.media];
    this.limit(services, LIMITS.services, 'a topology', 'services');
    this.checkDistinct(services);
    return declarations;
  }

  private sections(document: Value): readonly Field[] {
    if (document.kind !== 'map') {
      this.problems.fail(document.line, 'a topology is a map with "hosts".', '"septet examples NAME" prints one.');
    }
    const version = document.fields.find(({ key }) => fold(key) === 'version');
    if (version && Number(this.text(version)) !== TOPOLOGY_VERSION) {
      const cause = `this release reads topologies of version ${TOPOLOGY_VERSION}, not ${quote(this.text(version))}.`;
      this.problems.fail(version.line, cause, 'Correct the version, or upgrade Septet.');
    }
    return document.fields;
  }

  private host(field: Field): Declarations['hosts'][number] {
    const name = this.place(field);
    const { stack } = this.strict(this.fields(field, 'a map with "stack"'), ['stack'], `host "${name}"`);
    const entries = stack?.value.kind === 'list' ? stack.value.items : [];
    if (entries.length === 0) {
      const remedy = 'Give it a "stack": a list of layers, top first.';
      this.problems.add(stack?.line ?? field.line, `host "${name}" has no layers.`, remedy);
    }
    this.limit(entries, LIMITS.layersPerHost, 'a host', 'layers');
    return { name, stack: entries.flatMap((entry) => this.entry(name, entry) ?? []) };
  }

  private entry(host: string, entry: Value): Declaration | undefined {
    const { line } = entry;
    const fields = entry.kind === 'map' ? entry.fields : [{ key: 'layer', line, value: entry }];
    const [own, rest] = this.split(fields, ['layer', 'name', 'replicas', 'over']);
    if (!own.layer) {
      const named = this.layers.find(({ name }) => name === rest[0]?.key.toLowerCase())?.name ?? 'NAME';
      const remedy = `Write "- layer: ${named}", with its options beside it.`;
      return void this.problems.add(line, `host "${host}": this entry names no layer.`, remedy);
    }
    const layer = this.layer(own.layer, undefined, `host "${host}"`);
    if (!layer) return undefined;
    const name = own.name ? this.name(this.text(own.name), own.name.line) : layer.name;
    if (PORT_NAMES.includes(name)) this.problems.add(line, `the name "${name}" is reserved.`, 'Choose another.');
    const over = own.over && this.references(own.over);
    const label = `host "${host}": ${name}`;
    const options: Value = { kind: 'map', line, fields: rest };
    return { host, name, layer, line, label, replicas: this.replicas(own.replicas), over, options };
  }

  private medium(field: Field, kind: 'medium' | 'line'): Declaration | undefined {
    const { line } = field;
    const host = this.place(field);
    const label = `${kind} "${host}"`;
    const [own, rest] = this.split(this.fields(field, 'a map of options'), ['layer', 'replicas']);
    const usual: Field = { key: 'layer', line, value: { kind: 'scalar', line, value: kind, text: kind } };
    const layer = this.layer(own.layer ?? usual, kind, label);
    const options: Value = { kind: 'map', line, fields: rest };
    const replicas = this.replicas(own.replicas);
    return layer && { host, name: layer.name, layer, line, label, replicas, over: undefined, options };
  }

  private layer(field: Field, kind: 'medium' | 'line' | undefined, label: string): Layer | undefined {
    const name = this.text(field).toLowerCase();
    const layer = this.layers.find((each) => each.name === name);
    if (layer && layer.medium?.kind === kind) return layer;
    if (layer) {
      const home = layer.medium ? { medium: '"media"', line: '"lines"' }[layer.medium.kind] : "a host's stack";
      this.problems.add(field.line, `${label}: ${name} does not belong here.`, `Declare it under ${home}.`);
    } else if (field.value.kind === 'scalar') {
      const choices = this.layers.filter((each) => each.medium?.kind === kind).map((each) => each.name);
      this.problems.add(field.line, `${label}: there is no layer ${quote(name)}.`, didYouMean(name, choices));
    }
    return undefined;
  }

  private references(field: Field): Reference[] {
    const values = field.value.kind === 'list' ? field.value.items : [field.value];
    return values.map((value) => ({ name: this.text({ ...field, value }).toLowerCase(), line: value.line }));
  }

  private replicas(field: Field | undefined): number {
    const count = field ? Number(this.text(field)) : 1;
    if (field && !(Number.isInteger(count) && count >= 1 && count <= LIMITS.replicas)) {
      this.problems.add(field.line, `"replicas" must be a whole number from 1 to ${LIMITS.replicas}.`);
    }
    return count;
  }

  /** Hosts, media and lines share one set of names, because subjects do not tell them apart. */
  private place({ key, line }: Field): string {
    const name = this.name(key, line);
    const earlier = this.places.get(name);
    if (earlier) this.problems.add(line, `the name "${name}" is also used on line ${earlier}.`, 'Choose another.');
    if (name === NETWORK_HOST || PORT_NAMES.includes(name)) {
      this.problems.add(line, `the name "${name}" is reserved.`, 'Choose another.');
    }
    this.places.set(name, line);
    return name;
  }

  private name(text: string, line: number, longest?: number): string {
    const name = text.toLowerCase();
    if (!isName(name, longest)) this.problems.add(line, `${quote(text)} cannot be a name.`, nameRule(longest));
    return name.slice(0, LIMITS.networkNameLength);
  }

  /** Stations and Kubernetes objects are named `host-name`. */
  private checkDistinct(services: readonly Declaration[]): void {
    const seen = new Map<string, Declaration>();
    for (const service of services) {
      const joined = `${service.host}-${service.name}`;
      const earlier = seen.get(joined);
      seen.set(joined, service);
      if (!earlier) continue;
      const clash = earlier.host === service.host ? 'the same name as' : `the full name "${joined}", as has`;
      const cause = `${service.label} has ${clash} the layer on line ${earlier.line}.`;
      this.problems.add(service.line, cause, 'Give one of them another "name".');
    }
  }

  private limit(items: readonly { line: number }[], most: number, owner: string, what: string): void {
    const excess = items[most];
    if (excess) this.problems.fail(excess.line, `${owner} may have at most ${most} ${what}.`);
  }

  private text({ key, line, value }: Field): string {
    if (value.kind === 'scalar') return isEmpty(value) ? '' : value.text;
    this.problems.add(line, `${quote(key)} must be a single value, not a ${value.kind}.`);
    return '';
  }

  private fields(field: Field | undefined, expected: string): readonly Field[] {
    if (field?.value.kind === 'map') return field.value.fields;
    if (field && !isEmpty(field.value)) this.problems.add(field.line, `${quote(field.key)} must be ${expected}.`);
    return [];
  }

  private split(fields: readonly Field[], keys: readonly string[]): [Partial<Record<string, Field>>, Field[]] {
    const own: Partial<Record<string, Field>> = {};
    const rest: Field[] = [];
    for (const field of fields) {
      const key = fold(field.key);
      if (!keys.includes(key)) rest.push(field);
      else if (own[key]) this.problems.add(field.line, `"${key}" is given twice.`, 'Keep one of them.');
      else own[key] = field;
    }
    return [own, rest];
  }

  /** Keys that start with `x-` are places to keep anchors, as in Compose files. */
  private strict(fields: readonly Field[], keys: readonly string[], owner: string): Partial<Record<string, Field>> {
    const [own, rest] = this.split(fields, keys);
    for (const { key, line } of rest.filter((field) => !/^x-/i.test(field.key))) {
      this.problems.add(line, `${owner} has no key ${quote(key)}.`, didYouMean(key, keys));
    }
    return own;
  }
}

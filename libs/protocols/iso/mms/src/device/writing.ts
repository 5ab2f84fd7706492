import type { AccessResult, Data } from '@septet/primitives/mms';
import { isWithin, leavesOf, partsOf, type Place } from '../model/directory.ts';
import type { Called } from '../state.ts';
import { misfit } from '../values/types.ts';
import { simple } from '../wire/data.ts';
import type { Device } from './device.ts';
import { Control, controlsOf, type Change } from './reports.ts';
import { writeSetting } from './settings.ts';

/** The functional constraints whose values only a real device itself changes (IEC 61850-7-2, 12.3.3.2). */
const PROCESS_VALUES = /^[^$]*\$(ST|MX|SG|SR|OR|EX)($|\$)/;
const IN_CONTROL_BLOCK = /^([^$]*\$(?:RP|BR)\$[^$]*)\$?(.*)$/;
const OPERATE = /^([^$]*)\$CO\$(.*)\$Oper$/;

/** One Write request. What it sets off waits until its response has gone. */
export class Writing {
  private readonly changes: Change[] = [];
  private readonly afterwards: (() => void)[] = [];

  constructor(
    private readonly device: Device,
    private readonly client: Called,
  ) {}

  write(variable: string, data: Data): AccessResult {
    const place = this.device.locate(variable);
    const failure =
      typeof place === 'string' ? place : (this.denial(place) ?? misfit(place.type, data) ?? this.apply(place, data));
    return failure === undefined ? {} : { failure };
  }

  finish(): void {
    if (this.changes.length > 0) for (const control of controlsOf(this.device)) control.notice(this.changes);
    for (const work of this.afterwards) work();
  }

  private denial(place: Place): string | undefined {
    const { path, type } = place;
    // A whole logical node has its functional constraints as parts.
    const parts = type.kind === 'structure' ? partsOf(place) : [place];
    const { readOnly, controls } = this.device.directory.model;
    const isDenied =
      readOnly.some((name) => isWithin(path, name) || isWithin(name, path)) ||
      controls.some((name) => isWithin(name, path)) ||
      (this.device.out.config.strict && parts.some((part) => PROCESS_VALUES.test(part.path)));
    return isDenied ? 'object-access-denied' : undefined;
  }

  private apply(place: Place, data: Data): string | undefined {
    const [, control = '', attribute = ''] = IN_CONTROL_BLOCK.exec(place.path) ?? [];
    if (this.device.directory.controls.has(control)) {
      const outcome = writeSetting(new Control(this.device, control), attribute, data.value, this.client);
      if (typeof outcome !== 'function') return outcome;
      this.afterwards.push(outcome);
      return undefined;
    }
    const [, node, object] = OPERATE.exec(place.path) ?? [];
    const controlModel = node && this.device.get(`${node}$CF$${object}$ctlModel`);
    if (controlModel === '0') return 'object-access-denied';
    this.store(place, data);
    if (node) this.operate(place.path, `${node}$ST$${object}`, Number(controlModel) >= 3);
    return undefined;
  }

  private store(place: Place, data: Data): void {
    for (const [leaf, value] of leavesOf(place, data)) {
      const { path, type } = leaf;
      const isSame = this.device.valueAt(leaf).value === value.value;
      this.device.state.written.set(path, value);
      if (type.name === 'q') this.changes.push(...(isSame ? [] : [{ path, reason: 'qchg' as const }]));
      else if (type.name !== 't') this.changes.push({ path, reason: isSame ? 'dupd' : 'dchg' });
    }
  }

  /** The status follows a command at once. With enhanced security, a CommandTermination says so. */
  private operate(command: string, status: string, enhanced: boolean): void {
    const { device, client } = this;
    const wanted = device.read(`${command}$ctlVal`).data;
    const update = (attribute: string, data: Data): void => {
      const place = device.directory.find(`${status}$${attribute}`);
      if (place && !misfit(place.type, data)) this.store(place, data);
    };
    if (wanted) update('stVal', wanted);
    if (wanted?.kind === 'boolean') update('stVal', simple('bitString', wanted.value === 'true' ? '10' : '01'));
    update('t', simple('utcTime', new Date(device.out.date).toISOString()));
    if (!enhanced) return;
    const results = [device.read(command)];
    this.afterwards.push(() =>
      device.send(client.channel, { name: 'M-INFORMATION-REPORT.indication', variables: [command], results }),
    );
  }
}

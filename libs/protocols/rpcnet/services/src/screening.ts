import type { OpenLu, Outcome } from '@septet/primitives/rnam';
import { isName, LONGEST_BREAK, nodeNamed, type RnamRequest } from '@septet/rpcnet/codecs/piu';
import type { Context, LogicalUnit } from './manager.ts';
import { isBacklogged } from './peers.ts';
import { unitsWhere } from './units.ts';

/** The checks of the Network Access Controller (4.4), made before a request is passed on. */

export function screenOpening(context: Context, { application, password, breakLength }: OpenLu): Outcome | undefined {
  const { manager, out } = context;
  const ports = unitsWhere(context, (unit) => unit.application === application.toUpperCase());
  if (manager.shutDown) return 'shutdown';
  if (password && !isName(password)) return 'invalidPassword';
  if (!isName(application) || ports.some((unit) => unit.password !== password)) return 'applicationUnacceptable';
  if (breakLength > LONGEST_BREAK) return 'invalidLength';
  if (manager.units.size >= out.config.maxUnits) return 'noLogicalUnit';
  return ports.length >= out.config.maxPorts ? 'tooManyPorts' : undefined;
}

export function screen({ manager }: Context, unit: LogicalUnit, { name }: RnamRequest): Outcome | undefined {
  const connects = name === 'BIND.request' || name === 'INVITE.request';
  const isErrand = name === 'MAIL.request' || name === 'INQUIRE.request';
  if (name === 'OPENLU.request') return 'invalidOption';
  if (name === 'CANCEL.request') return unit.pending ? undefined : 'inactiveCancelled';
  if (unit.errand && connects) return 'networkRequestPending';
  if (isErrand && (unit.state === 'active' || unit.state === 'binding')) return 'sessionActive';
  if (unit.pending) return 'requestPending';
  return manager.shutDown && unit.state === 'idle' && (connects || isErrand) ? 'shutdown' : undefined;
}

/** The node of the host with this name. */
export function findHost({ out }: Context, name: string): number | Outcome {
  if (!/^[a-z0-9-]{1,63}$/i.test(name)) return 'invalidDestination';
  const node = nodeNamed(out.config, name);
  return node !== undefined && out.config.hosts.includes(node) ? node : 'unknownDestination';
}

/** The same, for a host that a message could be sent to now. */
export function reach(context: Context, name: string): number | Outcome {
  const node = findHost(context, name);
  if (typeof node !== 'number') return node;
  if (!context.manager.distances.has(node)) return 'unreachable';
  return isBacklogged(context, node) ? 'storageShortage' : node;
}

import { EMPTY } from '@septet/core';
import type { Outcome } from '@septet/primitives/rnam';
import type { RnamConfirm, RnamRequest } from '@septet/rpcnet/codecs/piu';
import type { RequestName, Rpl } from './control-blocks.ts';

function takesInput(name: RequestName, { bindMessage, mailOption }: Rpl): boolean {
  return name === 'RECEIVE' || (name === 'INVITE' && bindMessage) || (name === 'MAIL' && mailOption === 'receive');
}

function givesOutput(name: RequestName, { bindMessage, mailOption }: Rpl): boolean {
  return (
    name === 'SEND' ||
    name === 'BREAK' ||
    (name === 'BIND' && bindMessage) ||
    (name === 'MAIL' && mailOption === 'send')
  );
}

/** The logical errors that an RPL shows by itself. */
export function screen(name: RequestName, rpl: Rpl): Outcome | undefined {
  const fits = (length: number, least: number): boolean =>
    Number.isInteger(length) && length >= least && length <= rpl.area.length;
  if (rpl.option === 'ASY' && rpl.exit === null) return 'zeroExit';
  if (rpl.ecb === null) return 'zeroEcb';
  if (rpl.ecb && rpl.exit) return 'invalidOption';
  if (givesOutput(name, rpl) && !fits(rpl.recordLength, 0)) return 'invalidArea';
  return takesInput(name, rpl) && !fits(rpl.areaLength, 1) ? 'invalidLength' : undefined;
}

export function requestOf(name: RequestName, rpl: Rpl): RnamRequest {
  const { destination, application } = rpl;
  // The program may fill its area again as soon as the request is complete, and a primitive's octets never change.
  const userData = givesOutput(name, rpl) ? new Uint8Array(rpl.area.subarray(0, rpl.recordLength)) : EMPTY;
  switch (name) {
    case 'BIND':
      return {
        name: 'BIND.request',
        action: rpl.action,
        destination,
        application,
        password: rpl.password,
        wait: rpl.wait,
        userData,
      };
    case 'INVITE':
      return { name: 'INVITE.request', bindMessage: rpl.bindMessage, broadcast: rpl.broadcast, destination };
    case 'UNBIND':
      return { name: 'UNBIND.request' };
    case 'SEND':
      return {
        name: 'SEND.request',
        userData,
        response: rpl.response,
        chain: rpl.chain,
        changeDirection: rpl.changeDirection,
      };
    case 'RECEIVE':
      return { name: 'RECEIVE.request', areaLength: rpl.areaLength };
    case 'BREAK':
      return { name: 'BREAK.request', userData };
    case 'TESTLC':
      return { name: 'TESTLC.request', scope: rpl.scope };
    case 'INQUIRE':
      return { name: 'INQUIRE.request', kind: rpl.inquiry, destination, application };
    case 'MAIL':
      return {
        name: 'MAIL.request',
        option: rpl.mailOption,
        destination,
        application,
        box: rpl.box,
        guaranteed: rpl.guaranteed,
        userData,
      };
  }
}

/** Fills in the fields that RNAM sets. The answer to a BIND replaces the bind message in the area. */
export function feedBack(rpl: Rpl, confirm: RnamConfirm): void {
  rpl.result = confirm;
  rpl.outcome = confirm.outcome;
  if (!rpl.request || !('userData' in confirm)) return;
  if (!takesInput(rpl.request, rpl) && !(rpl.request === 'BIND' && rpl.action === 'bind')) return;
  rpl.area.set(confirm.userData.subarray(0, Math.min(rpl.areaLength, rpl.area.length)));
  if (confirm.name === 'RECEIVE.confirm') {
    Object.assign(rpl, {
      recordLength: confirm.length,
      chain: confirm.chain,
      changeDirection: confirm.changeDirection,
    });
    return;
  }
  rpl.recordLength = confirm.userData.length;
  if (confirm.outcome !== 'normal') return;
  if (rpl.request !== 'BIND' && rpl.recordLength > rpl.areaLength) rpl.outcome = 'areaTooSmall';
  Object.assign(rpl, { destination: confirm.host, application: confirm.application });
}

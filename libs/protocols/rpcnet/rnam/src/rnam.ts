import type { Outcome } from '@septet/primitives/rnam';
import type { RnamConfirm } from '@septet/rpcnet/codecs/piu';
import { Ecb, Lucb, modcb, type RequestName, type Rpl, type RplOperands } from './control-blocks.ts';
import { feedBack, requestOf, screen } from './parameters.ts';
import { Port, type RnamProvider } from './port.ts';

/** The general return codes (5.3.4). */
export const NORMAL = 0;
export const ABNORMAL = 4;

const LOGICAL_ERROR = 20;

/**
 * The macro instructions of RNAM (5.3.3). Each resolves to the general return code, and leaves RTNCD and FDBK in its
 * control block. With the option SYN it resolves when the request is complete; with ASY, when it is accepted.
 */
export class Rnam {
  private readonly ports = new Map<Lucb, Port>();
  /** The RPLs that have been issued and not yet checked, each with its internal ECB. */
  private readonly active = new Map<Rpl, Ecb>();
  private readonly lastInvite = new WeakMap<Lucb, Rpl>();

  constructor(private readonly provider: RnamProvider) {}

  async openlu(...lucbs: Lucb[]): Promise<number> {
    return Math.max(NORMAL, ...(await Promise.all(lucbs.map((lucb) => this.open(lucb)))));
  }

  /** A request that is pending ends as cancelled, and a session is unbound. */
  closelu(...lucbs: Lucb[]): number {
    const codes = lucbs.map((lucb) => {
      const port = this.ports.get(lucb);
      this.ports.delete(lucb);
      port?.close();
      return this.report(lucb, port ? 'normal' : 'invalidControlBlock');
    });
    return Math.max(NORMAL, ...codes);
  }

  bind(rpl: Rpl, operands?: RplOperands): Promise<number> {
    return this.execute('BIND', rpl, operands);
  }

  invite(rpl: Rpl, operands?: RplOperands): Promise<number> {
    return this.execute('INVITE', rpl, operands);
  }

  unbind(rpl: Rpl, operands?: RplOperands): Promise<number> {
    return this.execute('UNBIND', rpl, operands);
  }

  send(rpl: Rpl, operands?: RplOperands): Promise<number> {
    return this.execute('SEND', rpl, operands);
  }

  receive(rpl: Rpl, operands?: RplOperands): Promise<number> {
    return this.execute('RECEIVE', rpl, operands);
  }

  break(rpl: Rpl, operands?: RplOperands): Promise<number> {
    return this.execute('BREAK', rpl, operands);
  }

  testlc(rpl: Rpl, operands?: RplOperands): Promise<number> {
    return this.execute('TESTLC', rpl, operands);
  }

  inquire(rpl: Rpl, operands?: RplOperands): Promise<number> {
    return this.execute('INQUIRE', rpl, operands);
  }

  mail(rpl: Rpl, operands?: RplOperands): Promise<number> {
    return this.execute('MAIL', rpl, operands);
  }

  /** Issues the RPL's last request again. */
  async execrpl(rpl: Rpl): Promise<number> {
    return rpl.request ? this.execute(rpl.request, rpl) : this.report(rpl, 'invalidOption');
  }

  /** Waits for the end of an ASY request, and makes its RPL free for the next. */
  async check(rpl: Rpl): Promise<number> {
    const done = this.active.get(rpl);
    await done?.wait();
    if (!done || !this.active.delete(rpl)) return this.report(rpl, 'inactiveChecked');
    rpl.ecb?.clear();
    return this.report(rpl, rpl.outcome);
  }

  /** If it succeeds, the request ends with 4/2, and is then checked like any other. */
  async cancel(rpl: Rpl): Promise<number> {
    const done = this.active.get(rpl);
    const port = rpl.lucb && this.ports.get(rpl.lucb);
    if (!done) return this.report(rpl, 'inactiveCancelled');
    if (rpl.option !== 'ASY') return this.report(rpl, 'invalidOption');
    if (done.posted || !port) return ABNORMAL;
    const { outcome } = await new Promise<RnamConfirm>((resolve) => port.issue({ name: 'CANCEL.request' }, resolve));
    if (outcome === 'normal') return NORMAL;
    // A request that has ended meanwhile keeps its own feedback.
    return done.posted ? ABNORMAL : this.report(rpl, outcome);
  }

  private async open(lucb: Lucb): Promise<number> {
    if (this.ports.get(lucb)?.open) return this.report(lucb, 'invalidControlBlock');
    const { outcome } = await new Promise<RnamConfirm>((resolve) =>
      this.ports.set(lucb, new Port(this.provider, lucb, resolve)),
    );
    if (outcome !== 'normal') {
      this.ports.get(lucb)?.close();
      this.ports.delete(lucb);
    }
    return this.report(lucb, outcome);
  }

  private async execute(name: RequestName, rpl: Rpl, operands: RplOperands = {}): Promise<number> {
    if (this.active.has(rpl)) return this.report(rpl, 'requestPending');
    const { lucb } = modcb<Rpl>(rpl, operands);
    const port = lucb && this.ports.get(lucb);
    rpl.request = name;
    if (!lucb || !port?.open) return this.report(rpl, 'invalidControlBlock');
    const reopens = name === 'BIND' && rpl.action === 'rejectConfirm';
    const invite = reopens ? this.lastInvite.get(lucb) : undefined;
    const objection = objectionOf(port, name) ?? (invite === rpl ? 'invalidOption' : screen(name, rpl));
    if (objection) return this.report(rpl, objection);
    if (name === 'INVITE') this.lastInvite.set(lucb, rpl);
    const complete = this.activate(rpl);
    port.issue(requestOf(name, rpl), (confirm) => {
      // After a rejection with CONFIRM, the RPL of the INVITE is active again, for the program to CHECK (4.3.4.1).
      if (invite && confirm.outcome === 'normal')
        port.pending = { name: 'INVITE.request', complete: this.activate(invite) };
      complete(confirm);
    });
    return rpl.option === 'ASY' ? NORMAL : this.check(rpl);
  }

  private activate(rpl: Rpl): (confirm: RnamConfirm) => void {
    const done = new Ecb();
    this.active.set(rpl, done);
    return (confirm) => {
      feedBack(rpl, confirm);
      done.post();
      rpl.ecb?.post();
      if (rpl.option === 'ASY') rpl.exit?.(rpl);
    };
  }

  private report(block: Rpl | Lucb, outcome: Outcome): number {
    block.outcome = outcome;
    if (outcome === 'normal') return NORMAL;
    const exlst = (block instanceof Lucb ? block : block.lucb)?.exlst;
    return (block.rtncd === LOGICAL_ERROR ? exlst?.lerad : exlst?.erad)?.(block) ?? ABNORMAL;
  }
}

/** A logical unit takes one request at a time (4.3.1). */
function objectionOf({ pending }: Port, name: RequestName): Outcome | undefined {
  if (!pending) return undefined;
  const onErrand = pending.name === 'MAIL.request' || pending.name === 'INQUIRE.request';
  return onErrand && (name === 'BIND' || name === 'INVITE') ? 'networkRequestPending' : 'requestPending';
}

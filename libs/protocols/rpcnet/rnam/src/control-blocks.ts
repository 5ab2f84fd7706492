import { EMPTY } from '@septet/core';
import type { BindAction, ChainPosition, InquiryKind, MailOption, Outcome } from '@septet/primitives/rnam';
import type { ResponseType, Sense, TestScope } from '@septet/primitives/rnam';
import { RETURN_CODES, type RnamConfirm } from '@septet/rpcnet/codecs/piu';

/** An Event Control Block: RNAM posts it, and the program waits for it and clears it. */
export class Ecb {
  posted = false;
  private waiters: (() => void)[] = [];

  post(): void {
    this.posted = true;
    for (const waiter of this.waiters.splice(0)) waiter();
  }

  clear(): void {
    this.posted = false;
  }

  async wait(): Promise<void> {
    if (!this.posted) await new Promise<void>((resolve) => this.waiters.push(resolve));
  }
}

/** The exit routines for requests that fail (5.3.4). What one returns takes the place of the general return code. */
export interface Exlst {
  /** For logical errors: RTNCD 20. */
  readonly lerad?: (block: Rpl | Lucb) => number;
  /** For all other errors. */
  readonly erad?: (block: Rpl | Lucb) => number;
}

/** The feedback fields. */
abstract class ControlBlock {
  outcome: Outcome = 'normal';

  get rtncd(): number {
    return RETURN_CODES[this.outcome][0];
  }

  get fdbk(): number {
    return RETURN_CODES[this.outcome][1];
  }
}

export type LucbOperands = Partial<
  Pick<Lucb, 'application' | 'password' | 'breakLength' | 'dataLength' | 'ecb' | 'exit' | 'exlst'>
>;

/** A Logical Unit Control Block (figure 25). */
export class Lucb extends ControlBlock {
  application = '';
  password = '';
  /** BREAKLN. */
  breakLength = 0;
  /** DATALEN. With 0, the host's limit holds. */
  dataLength = 0;
  /** Posted for each unsolicited event, unless there is an `exit`. RNAM never clears it. */
  ecb = new Ecb();
  exit: ((lucb: Lucb) => void) | undefined;
  exlst: Exlst = {};

  /** The latest unsolicited event. */
  control: 'BRKREC' | 'LUSTAT' | 'EXCRESP' | undefined;
  /** BRKAREA. Its length is ASYLEN. */
  breakArea = EMPTY;
  /** RESPNUM. */
  responseNumber = 0;
  /** LUSENSEI: the outcome of a LUSTAT, or the sense of an exception response. */
  sense: Outcome | Sense | undefined;
  /** LUSENSEM: after a LUSTAT, how many of the partner's units were not received. */
  senseModifier = 0;

  constructor(operands: LucbOperands = {}) {
    super();
    modcb<Lucb>(this, operands);
  }
}

export type RequestName = 'BIND' | 'INVITE' | 'UNBIND' | 'SEND' | 'RECEIVE' | 'BREAK' | 'TESTLC' | 'INQUIRE' | 'MAIL';
export type RplOperands = Partial<Omit<Rpl, 'outcome' | 'rtncd' | 'fdbk' | 'request' | 'result' | 'data'>>;

/** A Request Parameter List (figure 26). */
export class Rpl extends ControlBlock {
  lucb: Lucb | undefined;
  /** Setting it by operand also sets both lengths, unless they are given with it. */
  area = EMPTY;
  areaLength = 0;
  /** RECLEN: the length to send; after input, the whole length of what came. */
  recordLength = 0;
  option: 'SYN' | 'ASY' = 'SYN';
  /** How an ASY request reports its end. `null` is the report's zero address. */
  ecb: Ecb | null | undefined;
  exit: ((rpl: Rpl) => void) | null | undefined;
  /** These two are also set by RECEIVE. */
  changeDirection = false;
  chain: ChainPosition = 'only';
  /** REQRESP. */
  response: ResponseType = 'none';
  /** DESTID, LOCID and APPLID. An INVITE or a mailbox sets them to name the other party. */
  destination = '';
  application = '';
  password = '';
  bindMessage = false;
  action: BindAction = 'bind';
  wait = false;
  broadcast = false;
  /** The LU operand of TESTLC. */
  scope: TestScope = 'local';
  inquiry: InquiryKind = 'host';
  mailOption: MailOption = 'send';
  /** BOXLAB. */
  box = '';
  guaranteed = false;

  /** REQ. */
  request: RequestName | undefined;
  /** All that the confirm said: the sense of a negative response, the states of TESTLC, the answers to INQUIRE. */
  result: RnamConfirm | undefined;

  constructor(operands: RplOperands = {}) {
    super();
    modcb<Rpl>(this, operands);
  }

  /** What an input request has placed in the area. */
  get data(): Uint8Array {
    return this.area.subarray(0, Math.min(this.recordLength, this.areaLength));
  }
}

type Operands<Block> = Block extends Rpl ? RplOperands : LucbOperands;

/** MODCB (figure 28). */
export function modcb<Block extends Rpl | Lucb>(block: Block, operands: Operands<Block>): Block {
  const { area } = operands as RplOperands;
  return Object.assign(block, area && { areaLength: area.length, recordLength: area.length }, operands);
}

/** GENCB (figure 27). */
export function gencb<Block extends Rpl | Lucb>(
  kind: new (operands: Operands<Block>) => Block,
  operands: Operands<Block>,
  copies = 1,
): Block[] {
  return Array.from({ length: copies }, () => new kind(operands));
}

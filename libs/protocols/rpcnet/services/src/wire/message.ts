import type { InquiryKind } from '@septet/primitives/rnam';
import type { Address } from '@septet/rpcnet/codecs/piu';

export interface BindMessage {
  readonly type: 'BIND';
  readonly wait: boolean;
  readonly maxLength: number;
  readonly window: number;
  readonly termination: Address;
  readonly application: string;
  readonly password: string;
  readonly originator: string;
  readonly text: Uint8Array;
}

/** The RH of each answer to a BIND. */
export const BIND_RESULT = {
  normal: 0x4800,
  passwordIncorrect: 0x4100,
  applicationUnavailable: 0x5801,
  noPort: 0x5802,
  bindMessageMissing: 0x5803,
  bindRefused: 0x5804,
} as const;

export interface BindResponse {
  readonly type: 'BIND-RESPONSE';
  readonly result: keyof typeof BIND_RESULT;
  readonly maxLength: number;
  readonly window: number;
  /** The terminations of the side that issued the BIND, and of the side that answers. */
  readonly destination: Address;
  readonly origin: Address;
  readonly text: Uint8Array;
}

export interface Unbind {
  readonly type: 'UNBIND';
  /** A failure ended the session, and not its application. */
  readonly forced: boolean;
  readonly origin: Address;
  readonly lastBiu: number;
  readonly lastPiu: number;
}

export interface InviteBroadcast {
  readonly type: 'INVITE';
  readonly general: boolean;
  readonly originator: string;
  readonly application: string;
}

export const MAIL_KIND = { plain: 0x8000, guaranteed: 0x8001, delivered: 0x8002, undelivered: 0x8003 } as const;

export interface MailMessage {
  readonly type: 'MAIL';
  readonly kind: keyof typeof MAIL_KIND;
  /** The LU field: the sender's number for its request, which an acknowledgement repeats. */
  readonly ticket: number;
  readonly originator: string;
  readonly application: string;
  readonly box: string;
  readonly text: Uint8Array;
}

export const INQUIRY_KIND: Record<InquiryKind, number> = { host: 1, application: 2, activity: 3 };

export interface Inquiry {
  readonly type: 'INQUIRE';
  readonly kind: InquiryKind;
  readonly ticket: number;
  readonly application: string;
}

export interface InquiryReply {
  readonly type: 'INQUIRE-REPLY';
  readonly kind: InquiryKind;
  readonly ticket: number;
  readonly items: readonly number[];
}

/** What one Network Services Manager sends to another (Appendix C). */
export type Message = BindMessage | BindResponse | Unbind | InviteBroadcast | MailMessage | Inquiry | InquiryReply;

/** The report gives the codes 40 and 80 two uses each, so the second octet of the RH tells them apart. */
export const RH = {
  bind: 0x4000,
  bindWait: 0x4001,
  singleInvite: 0x4080,
  generalInvite: 0x8080,
  unbind: 0x7000,
  forcedUnbind: 0x7001,
  inquire: 0xb000,
  inquiryReply: 0xb800,
} as const;

/** Restart numbers run modulo 255 (4.3.3), which leaves this to mean that none is known. */
export const RESTART_MODULUS = 255;
export const UNKNOWN_RESTART = 255;

interface Common {
  readonly destination: Address;
  readonly origin: Address;
  /** The sender's restart number. */
  readonly restart: number;
  /** LR. */
  readonly lastReceived: number;
}

export interface StatusPiu extends Common {
  readonly message?: undefined;
  /** The receiver's restart number, as the sender knows it. */
  readonly echo: number;
  readonly answerWanted: boolean;
}

export interface MessagePiu extends Common {
  readonly sequence: number;
  readonly message: Message;
}

export type ManagerPiu = StatusPiu | MessagePiu;

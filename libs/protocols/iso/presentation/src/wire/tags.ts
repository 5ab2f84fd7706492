import { application, context } from '@septet/iso/codecs/ber';

/** The tags of X.226, clause 8.2. */
export const TAG = {
  modeSelector: context(0),
  x410Mode: context(1),
  normalMode: context(2),

  version: context(0),
  callingSelector: context(1),
  calledSelector: context(2),
  respondingSelector: context(3),
  definitions: context(4),
  results: context(5),
  defaultContext: context(6),
  defaultResult: context(7),
  requirements: context(8),
  sessionRequirements: context(9),
  providerReason: context(10),

  userAbort: context(0),
  identifiers: context(0),
  abortReason: context(0),
  event: context(1),

  result: context(0),
  transferSyntax: context(1),
  contextReason: context(2),

  simplyEncoded: application(0),
  fullyEncoded: application(1),
  singleType: context(0),
  octetAligned: context(1),
} as const;

export const NORMAL_MODE = 1;

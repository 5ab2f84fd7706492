// Siemens does not publish the protocol. The codes are those that Wireshark and the open S7 libraries agree on.
type Names = Readonly<Record<number, string>>;

export const TYPES: Names = { 1: 'Job', 2: 'Ack', 3: 'Ack_Data', 7: 'Userdata' };

export const FUNCTION = { read: 0x04, write: 0x05, service: 0x28, stop: 0x29, setup: 0xf0 } as const;

export const FUNCTIONS: Names = {
  0x00: 'CPU services',
  0x04: 'Read Var',
  0x05: 'Write Var',
  0x1a: 'Request download',
  0x1b: 'Download block',
  0x1c: 'Download ended',
  0x1d: 'Start upload',
  0x1e: 'Upload',
  0x1f: 'End upload',
  0x28: 'PI-Service',
  0x29: 'PLC Stop',
  0xf0: 'Setup communication',
};

export const AREAS: Names = {
  0x01: 'record',
  0x03: 'SI',
  0x05: 'SM',
  0x06: 'AI',
  0x07: 'AQ',
  0x1c: 'C',
  0x1d: 'T',
  0x1e: 'C',
  0x1f: 'T',
  0x80: 'P',
  0x81: 'I',
  0x82: 'Q',
  0x83: 'M',
  0x84: 'DB',
  0x85: 'DI',
  0x86: 'L',
  0x87: 'V',
};

export const ELEMENTS: Names = {
  ...['', 'BIT', 'BYTE', 'CHAR', 'WORD', 'INT', 'DWORD', 'DINT', 'REAL', 'DATE', 'TOD', 'TIME', 'S5TIME'],
  0: 'NONE',
  15: 'DATE_AND_TIME',
};

export const SUCCESS = 0xff;

export const RESULTS: Names = {
  0x01: 'hardware error',
  0x03: 'access not allowed',
  0x05: 'invalid address',
  0x06: 'data type not supported',
  0x07: 'data type inconsistent',
  0x0a: 'object does not exist',
  0xff: 'success',
};

/** By the first octet of an error code. */
export const ERROR_CLASSES: Names = {
  0x81: 'application relationship',
  0x82: 'object definition',
  0x83: 'no resources available',
  0x84: 'service processing',
  0x85: 'supplies',
  0x87: 'access',
};

export const ERRORS: Names = {
  0x8104: 'the service is not implemented, or PUT/GET is not allowed',
  0x8500: 'the PDU is too long',
  0xd209: 'the block is not found',
  0xd241: 'a password is needed',
  0xd401: 'the list is not available',
  0xd602: 'the password is wrong',
};

export const BLOCKS: Readonly<Record<string, string>> = {
  '08': 'OB',
  '0A': 'DB',
  '0B': 'SDB',
  '0C': 'FC',
  '0D': 'SFC',
  '0E': 'FB',
  '0F': 'SFB',
};

export const GROUP = { blocks: 3, cpu: 4, security: 5 } as const;

/** The groups of functions in a Userdata PDU, and the functions of each. */
export const GROUPS: Readonly<Record<number, readonly [name: string, functions: Names]>> = {
  0: ['Mode transition', {}],
  1: ['Programmer commands', { 1: 'Block status', 2: 'Variable status', 8: 'Modify variable', 9: 'Force' }],
  2: ['Cyclic services', { 1: 'Cyclic transfer', 4: 'Unsubscribe', 5: 'Change driven transfer' }],
  3: ['Block functions', { 1: 'List blocks', 2: 'List blocks of type', 3: 'Get block info' }],
  4: [
    'CPU functions',
    {
      1: 'Read SZL',
      2: 'Message service',
      3: 'Diagnostic message',
      5: 'ALARM_8 indication',
      6: 'NOTIFY indication',
      11: 'ALARM ack',
      12: 'ALARM ack indication',
      17: 'ALARM_SQ indication',
      18: 'ALARM_S indication',
      19: 'ALARM query',
    },
  ],
  5: ['Security', { 1: 'PLC password' }],
  6: ['BSEND/BRECV', {}],
  7: ['Time functions', { 1: 'Read clock', 2: 'Set clock', 3: 'Read clock', 4: 'Set clock' }],
  15: ['NC programming', {}],
};

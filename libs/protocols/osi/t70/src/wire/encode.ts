import { EncodeError, OctetWriter } from '@septet/core';
import { BLOCK_CODES, DATA_HEADER_LENGTH, END_MARK, LONGEST_HEADER, PARAMETER, type Block } from './block.ts';

export function encodeBlock(block: Block): Uint8Array {
  if (block.name === 'TDT') {
    return new OctetWriter(DATA_HEADER_LENGTH + block.userData.length)
      .uint8(DATA_HEADER_LENGTH - 1)
      .uint8(BLOCK_CODES.TDT)
      .uint8(block.end ? END_MARK : 0)
      .octets(block.userData)
      .finish();
  }
  const writer = new OctetWriter().uint8(0).uint8(BLOCK_CODES[block.name]);
  const parameter = (code: number, value: ArrayLike<number> | undefined): void => {
    if (value?.length) writer.uint8(code).uint8(value.length).octets(value);
  };
  writer.uint16(block.name === 'TCR' ? 0 : block.destinationReference);
  if (block.name === 'TBR') {
    writer.uint8(block.cause);
    parameter(PARAMETER.rejectedBlock, block.rejected);
  } else if (block.name === 'TCC') {
    writer.uint16(block.sourceReference).uint8(block.cause);
    parameter(PARAMETER.clearingInformation, block.information);
  } else {
    writer.uint16(block.sourceReference).uint8(0);
    parameter(PARAMETER.size, block.blockSize === undefined ? undefined : [Math.log2(block.blockSize)]);
    parameter(PARAMETER.calling, block.callingExtension);
    parameter(PARAMETER.called, block.calledExtension);
  }
  if (block.name === 'TCR') {
    parameter(PARAMETER.finalAddress, block.finalAddress);
    parameter(PARAMETER.firstAddress, block.firstAddress);
  }
  const octets = writer.finish();
  if (octets.length - 1 > LONGEST_HEADER)
    throw new EncodeError(`A ${block.name} has at most ${LONGEST_HEADER + 1} octets`);
  octets[0] = octets.length - 1;
  return octets;
}

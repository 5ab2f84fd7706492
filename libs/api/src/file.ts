export { decodeMessage, encodeMessage, fileDissector, fileLayer, type CodedMessage } from '@septet/osi/file';
export { fileService, type FilePrimitive } from '@septet/primitives/file';
